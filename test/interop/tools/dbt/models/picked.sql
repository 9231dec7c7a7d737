{{ config(materialized='table') }}
select picks.id, trees.fruit, picks.kilos
from {{ source('field', 'picks') }} as picks
join {{ ref('trees') }} as trees using (tree)
