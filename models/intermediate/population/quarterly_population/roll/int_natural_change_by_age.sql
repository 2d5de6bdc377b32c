{{ config(materialized='area_batches') }}

{% set since_june = 'partition by data_to, area_code, year, sex, age order by quarter_end' %}
{% set whole_quarter = 'partition by quarters.data_to, quarters.quarter_end, quarters.area_code' %}

with changes as (
    select
        *,
        data_to = {{ all_data() }} and (
            {{ setting('age_method') != 'cohort' }} or year in (
                select {{ year_to_june('quarter_end') }} from {{ ref('int_deaths') }}
                union
                select {{ year_to_june('quarter_end') }} from {{ ref('int_births') }}
            )
        ) as is_by_quarter
    from {{ area_batch(ref('int_quarterly_change')) }}
    where has_ages
),

-- Back-tests need only June, and the cohort step needs nothing, so a year with no events of its own is taken whole.
quarters as (
    select
        data_to,
        area_code,
        year,
        base_year,
        case when is_by_quarter then changes.quarter_number else 4 end as quarter_number,
        max(quarter_end) as quarter_end,
        {{ stable_sum('births') }} as births,
        {{ stable_sum('deaths') }} as deaths
    from changes
    where is_by_quarter or is_finalised or data_to < {{ all_data() }}
    group by all
),

-- Deaths with no ages fall on the base's cohorts, and on those born since.
schedule as (
    select
        year,
        area_code,
        sex,
        age,
        {{ share_of('cohort_deaths + newborn_deaths', 'year, area_code') }} as share,
        share * coalesce(cohort_deaths / nullif(cohort_deaths + newborn_deaths, 0), 1) as ageing_share
    from {{ area_batch(ref('int_expected_deaths')) }}
),

aged_schedule as (
    select
        *,
        share - ageing_share + {{ aged_one_year('ageing_share', 'year, area_code') }} as share_a_year_on
    from schedule
),

-- A quarter with its own figures by age uses them, scaled to its total if a control has moved that.
cells as (
    select
        quarters.data_to,
        quarters.quarter_end,
        quarters.area_code,
        quarters.year,
        quarters.quarter_number,
        schedule.sex,
        schedule.age,
        {{ stable_sum('case when schedule.age = 0 then births.births end', whole_quarter) }} as given_births,
        {{ stable_sum('deaths.deaths', whole_quarter) }} as given_deaths,
        case
            when schedule.age > 0 then 0
            when births.quarter_end <= quarters.data_to
                then births.births * coalesce(quarters.births / nullif(given_births, 0), 1)
            when schedule.sex = 'male' then quarters.births * {{ share_of_boys() }}
            else quarters.births * (1 - {{ share_of_boys() }})
        end
        - case
            when deaths.quarter_end <= quarters.data_to
                then deaths.deaths * coalesce(quarters.deaths / nullif(given_deaths, 0), 1)
            else 0
        end as change,
        case when deaths.quarter_end <= quarters.data_to then 0 else quarters.deaths end as deaths_of_no_age,
        -- The dead would have had birthdays as the living did, so they leave the ages to which the roll has moved them.
        (1 - quarters.quarter_number / 4) * schedule.share + quarters.quarter_number / 4 * schedule.share_a_year_on
            as share
    from quarters
    inner join aged_schedule as schedule
        on quarters.area_code = schedule.area_code and quarters.base_year = schedule.year
    left join {{ ref('int_births') }} as births
        on quarters.quarter_end = births.quarter_end and quarters.area_code = births.area_code
        and schedule.sex = births.sex
    left join {{ area_batch(ref('int_deaths')) }} as deaths
        on quarters.quarter_end = deaths.quarter_end and quarters.area_code = deaths.area_code
        and schedule.sex = deaths.sex and schedule.age = deaths.age
)

select
    * exclude (change, deaths_of_no_age, share, given_births, given_deaths),
    {{ stable_sum('change', since_june) }} - share * {{ stable_sum('deaths_of_no_age', since_june) }} as natural_change
from cells
