{% set flows = ['births', 'deaths', 'internal_in', 'internal_out', 'international_in', 'international_out'] %}
{% set since_june = 'partition by area_code, year order by quarter_end' %}

with cells as (
    select
        year,
        area_code,
        sex,
        {% for name in flows %}
            {{ stable_sum(name) }} as {{ name }},
        {% endfor %}
        least(components.age, totals.top_age) as age
    from {{ ref('stg_annual_components') }} as components
    cross join (select max(top_age) as top_age from {{ ref('int_mid_year_totals') }}) as totals
    where components.age is not null
    group by all
),

shares as (
    select
        year,
        area_code,
        sex,
        age,
        {% for name in flows %}
            {{ share_of(name, 'year, area_code') }} as {{ name }},
        {% endfor %}
        age = max(age) over () as is_open
    from cells
),

so_far as (
    select
        quarter_end,
        area_code,
        year,
        {% for name in flows %}
            {{ stable_sum(name, since_june) }} as {{ name }},
        {% endfor %}
        quarter_number
    from {{ ref('int_quarterly_change') }}
    semi join cells using (year, area_code)
    where data_to = {{ all_data() }}
),

changes as (
    select
        so_far.quarter_end,
        area_code,
        shares.sex,
        shares.age,
        shares.is_open,
        so_far.quarter_number / 4 as aged,
        so_far.births * shares.births as births,
        so_far.internal_in * shares.internal_in - so_far.internal_out * shares.internal_out
        + so_far.international_in * shares.international_in - so_far.international_out * shares.international_out
        - so_far.deaths * shares.deaths as change
    from so_far
    inner join shares using (year, area_code)
)

-- Flows are given by age at the year's end. Earlier in the year, some of those people are still a year younger.
select
    quarter_end,
    area_code,
    sex,
    age,
    births + change * case when age = 0 or is_open then 1 else aged end + (1 - aged) * coalesce(
        lead(case when not is_open then change end) over (partition by quarter_end, area_code, sex order by age), 0
    ) as change
from changes
