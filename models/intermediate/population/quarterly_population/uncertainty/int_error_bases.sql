{% set interval = setting('census_interval') %}
{% set series = 'over (partition by data_to, area_code order by year)' %}

with totals as (
    select * from {{ ref('int_mid_year_totals') }}
),

runs as (
    select
        area_code,
        min(year) as first_year,
        max(year) as latest_year,
        arg_min(total_census_base, year) as first_census_base
    from totals
    group by area_code
),

-- Every official mid-year, with or without ages, and the one from which each back-test opens.
mid_years as (
    select
        {{ all_data() }} as data_to,
        area_code,
        year,
        population,
        total_census_base as census_base
    from totals
    union all
    select
        {{ all_data() }} as data_to,
        area_code,
        history.year,
        history.population,
        coalesce(history.census_base, runs.first_census_base) as census_base
    from {{ ref('int_official_totals') }} as history
    inner join runs using (area_code)
    where history.year < runs.first_year
    union all
    select
        {{ mid_year('tested.year - 1') }} as data_to,
        tested.area_code,
        tested.year - 1 as year,
        tested.opening_population as population,
        totals.census_base
    from {{ ref('int_backtest_years') }} as tested
    inner join runs on tested.area_code = runs.area_code
    inner join totals
        on tested.area_code = totals.area_code
        and least(greatest(tested.year - 1, runs.first_year), runs.latest_year) = totals.year
),

-- With no census_base, the first estimate is taken to be a census. A year before its base follows an earlier census.
censuses as (
    select
        mid_years.*,
        runs.first_year,
        mid_years.year - coalesce(mid_years.census_base, runs.first_year) as years_after,
        case
            when years_after >= 0 then years_after
            else (years_after % {{ interval }} + {{ interval }}) % {{ interval }}
        end as years_since_census,
        mid_years.year - years_since_census as census_year,
        -- A back-test knows nothing of the census after it.
        years_after < 0 and mid_years.data_to = {{ all_data() }} as is_rebased
    from mid_years
    inner join runs using (area_code)
)

select
    data_to,
    area_code,
    year,
    {{ mid_year('year') }} as quarter_end,
    censuses.is_rebased,
    -- A rebased year is tied to a census on each side, so its error is greatest midway between them.
    censuses.years_since_census
    * case when censuses.is_rebased then 1 - censuses.years_since_census / {{ interval }} else 1 end as years_of_error,
    censuses.is_rebased or year <= censuses.first_year
    or coalesce(censuses.census_year <> lag(censuses.census_year) {{ series }}, true) as is_new_base,
    case when data_to = {{ all_data() }} then greatest(year, censuses.first_year + 1) else year + 1 end as flow_year,
    max(year) over (partition by data_to, area_code) as latest_year,
    censuses.population * coalesce(errors.relative_error, {{ setting('census_error') }}) as census_error,
    censuses.population
from censuses
left join {{ ref('stg_census_errors') }} as errors using (area_code)
