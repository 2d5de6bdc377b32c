with totals as (
    select
        year,
        area_code,
        population,
        -- A user's total is taken to rest on the same census as the one before it.
        last_value(census_base ignore nulls) over (partition by area_code order by year) as census_base
    from {{ ref('int_official_totals') }}
),

spans as (
    select
        year,
        area_code,
        year - lag(year) over series as years,
        population - lag(population) over series as change,
        false as is_rebased,
        1 as preference
    from totals
    window series as (partition by area_code, census_base order by year)
    union all
    select
        year,
        area_code,
        year - lag(year) over series as years,
        population - lag(population) over series as change,
        coalesce(break_in_total = 'census_base', false) as is_rebased,
        2 as preference
    from {{ ref('int_mid_year_totals') }}
    window series as (partition by area_code order by year)
),

-- A rebasing is no growth. Totals that show the same step hold it too, and others have been revised for it.
growth as (
    select * from spans
    where change is not null
    qualify
        coalesce(abs(change - max(case when is_rebased then change end) over (partition by year, area_code)) >= 1, true)
)

select
    year,
    area_code,
    years,
    change / years as growth
from growth
qualify row_number() over (partition by year, area_code order by years, preference) = 1
