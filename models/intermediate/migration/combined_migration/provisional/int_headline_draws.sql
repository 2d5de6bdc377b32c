{{ config(materialized='view') }}

{% set key = 'nationality, direction, month' %}

with months as (
    select * from {{ ref('int_headline_months') }}
)

select
    {{ key }},
    draw,
    estimate
from {{ ref('int_migration_month_draws') }}
inner join months using ({{ key }})
where months.method in ('border', 'classifier', 'rapid', 'survey')
union all
select
    {{ key }},
    draw,
    estimate
from {{ ref('int_ssm_draws') }}
inner join months using ({{ key }})
where months.method = 'model' and {{ is_published_scenario('scenario') }}
union all
select
    {{ key }},
    draw,
    estimate
from {{ ref('int_published_draws') }}
inner join months using ({{ key }})
where months.method = 'published'
