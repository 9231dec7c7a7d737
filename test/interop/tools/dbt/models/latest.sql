{{ config(materialized='incremental', unique_key='fruit', incremental_strategy='merge') }}
select * from {{ ref('totals') }}
