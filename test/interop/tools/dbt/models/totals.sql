{{ config(materialized='view') }}
select fruit, sum(kilos) as kilos from {{ ref('picked') }} group by 1
