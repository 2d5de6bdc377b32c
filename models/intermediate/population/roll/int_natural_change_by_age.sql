{% set male_share = setting('sex_ratio_at_birth') / (100 + setting('sex_ratio_at_birth')) %}

with quarters as (
    select * from {{ ref('int_quarterly_change') }}
    where has_ages
),

expected_deaths as (
    select
        *,
        max(age) over () as top_age
    from {{ ref('int_expected_deaths') }}
),

deaths_at_quarter_end as (
    select
        year,
        area_code,
        sex,
        least(age + birthdays.years_older, top_age) as age,
        {{ stable_sum('deaths * birthdays.share') }} as deaths
    from expected_deaths
    inner join {{ birthdays_after_death() }} as birthdays on birthdays.is_age_at_death
    group by all
),

schedule as (
    select
        *,
        {{ share_of('deaths', 'year, area_code') }} as share
    from deaths_at_quarter_end
),

-- A quarter with its own figures always uses them, so their ages and the quarter's totals agree.
cells as (
    select
        quarters.data_to,
        quarters.quarter_end,
        quarters.area_code,
        quarters.year,
        quarters.quarter_number,
        schedule.sex,
        schedule.age,
        case
            when schedule.age > 0 then 0
            when births.quarter_end <= quarters.data_to then births.births
            when schedule.sex = 'male' then quarters.births * {{ male_share }}
            else quarters.births * (1 - {{ male_share }})
        end
        - case when deaths.quarter_end <= quarters.data_to then deaths.deaths else quarters.deaths * schedule.share end
            as change
    from quarters
    inner join schedule on quarters.area_code = schedule.area_code and quarters.base_year = schedule.year
    left join {{ ref('int_births') }} as births
        on quarters.quarter_end = births.quarter_end and quarters.area_code = births.area_code
        and schedule.sex = births.sex
    left join {{ ref('int_deaths') }} as deaths
        on quarters.quarter_end = deaths.quarter_end and quarters.area_code = deaths.area_code
        and schedule.sex = deaths.sex and schedule.age = deaths.age
)

select
    * exclude (change),
    {{ stable_sum('change', 'partition by data_to, area_code, year, sex, age order by quarter_end') }} as natural_change
from cells
