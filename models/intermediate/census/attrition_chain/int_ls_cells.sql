{{ config(tags=base_tags()) }}

with counts as (
    select * from {{ ref('int_ls_counts') }}
),

aged as (
    select
        counts.census_year + {{ setting('census_interval') }} as census_year,
        counts.sex,
        {{ next_age_group('counts') }} as age_from,
        {{ stable_sum('counts.found') }} as found,
        {{ stable_sum('counts.first_found') }} as first_found
    from counts
    group by all
),

decades as (
    select
        counts.*,
        coalesce(aged.found, 0) as opening_members,
        coalesce(aged.first_found, 0) - counts.first_found_exits as first_found_at_risk,
        counts.immigrants - counts.immigrant_exits as immigrants_at_risk,
        counts.births - counts.birth_exits as births_at_risk
    from counts
    left join aged using (census_year, sex, age_from)
    where census_year > (select min(census_year) from counts as censuses)
),

base_rates as (
    select
        sex,
        age_from,
        continuing_lost / nullif(opening_members - continuing_exits + first_found_at_risk, 0) as continuing_rate,
        immigrants_lost / nullif(immigrants_at_risk, 0) as immigrant_rate,
        births_lost / nullif(births_at_risk, 0) as birth_rate
    from decades
    where is_base
)

select
    0 as run,
    *
from decades
inner join base_rates using (sex, age_from)
