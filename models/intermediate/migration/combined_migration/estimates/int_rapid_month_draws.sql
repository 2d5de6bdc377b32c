{{ config(materialized='view') }}

{% set rapid_steps = ['raw', 'undetermined', 'idle', 'late_registration', 'naturalisation', 'students', 'under_16'] %}
{% set key = 'nationality, direction, month' %}

with rapid_months as (
    select
        *,
        {{ tax_year_of_month('month') }} as year
    from {{ ref('int_denton_draws') }}
),

month_shares as (
    select
        {{ key }},
        {{ share_of('people', 'nationality, direction, year') }} as share
    from rapid_months
    where draw = 0
)

-- A year's steps follow the point estimate's months. The rest is disaggregation, as is a projected month.
select
    {{ key }},
    draw,
    {% for step in rapid_steps %}
        years.{{ step }} * month_shares.share as {{ step }},
    {% endfor %}
    rapid_months.people - coalesce(years.total * month_shares.share, 0) as disaggregation,
    rapid_months.people as estimate
from rapid_months
inner join month_shares using ({{ key }})
left join {{ ref('int_rapid_year_draws') }} as years using (nationality, direction, year, draw)
