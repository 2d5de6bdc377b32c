{% set interval = setting('census_interval') %}

with quarters as (
    select
        *,
        quarter_end = min(quarter_end) over (partition by data_to, area_code) as is_first
    from {{ ref('int_population_quarters') }}
),

totals as (
    select * from {{ ref('int_mid_year_totals') }}
),

-- The mid-years from which errors may be counted: where a roll opens, and each official figure on its way.
mid_years as (
    select
        quarters.data_to,
        quarters.area_code,
        quarters.quarter_end,
        quarters.year as flow_year,
        quarters.is_first,
        case when quarters.is_first then quarters.base_year else quarters.year end as mid_year,
        tested.opening_population
    from quarters
    left join {{ ref('int_backtest_years') }} as tested
        on quarters.is_first and quarters.area_code = tested.area_code and quarters.year = tested.year
    where quarters.is_first or (quarters.is_finalised and quarters.quarter_number = 4)
),

-- With no census_base, the first estimate is taken to be a census. A year before its base follows an earlier census.
censuses as (
    select
        mid_years.*,
        coalesce(mid_years.opening_population, totals.population) as population,
        mid_years.mid_year - coalesce(totals.census_base, totals.first_year) as years_after,
        case
            when years_after >= 0 then years_after
            else (years_after % {{ interval }} + {{ interval }}) % {{ interval }}
        end as years_since_census,
        mid_years.mid_year - years_since_census as census_year
    from mid_years
    inner join totals
        on mid_years.area_code = totals.area_code
        and least(greatest(mid_years.mid_year, totals.first_year), totals.latest_year) = totals.year
)

select
    censuses.*,
    censuses.population * coalesce(errors.relative_error, {{ setting('census_error') }}) as census_error
from censuses
left join {{ ref('stg_census_errors') }} as errors using (area_code)
qualify census_year is distinct from lag(census_year) over (partition by data_to, area_code order by quarter_end)
