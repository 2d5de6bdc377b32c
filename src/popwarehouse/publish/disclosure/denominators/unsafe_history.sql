-- Totals for years with no ages. They are in no search for cover, so a year with a small or hidden one loses them all.
{% set is_small = 'between ' ~ dust ~ ' and ' ~ (threshold - dust) %}

with totals as (
    select * from population_denominators
    anti join small_codes using (area_code)
    where sex = 'persons' and age_from = 0 and age_to is null
),

with_ages as (
    select * from totals
    where period_type = 'quarter'
)

select
    period_type,
    period_end,
    area_code,
    sex,
    band
from totals
anti join with_ages using (period_end, area_code)
where period_type = 'mid_year' and period_end in (
        select period_end from totals as of_any_area
        where period_type = 'mid_year' and (is_suppressed or population {{ is_small }})
    )
