{#- Shares of an error's variance that all areas have in common, and forecast errors that cannot be measured. -#}
{% set shared = "case flow when 'international' then 0.25 when 'internal' then 0 else 0.5 end" %}
{% set assumed_error = "case flow when 'international' then 0.25 when 'internal' then 0.06 else 0.04 end" %}
{% set relative_error = "case flow when 'international' then " ~ setting('international_error')
    ~ " when 'internal' then " ~ setting('internal_error') ~ ' else 0 end' %}

with quarters as (
    select
        *,
        quarter_end = min(quarter_end) over (partition by data_to, area_code) as is_first
    from {{ ref('int_population_quarters') }}
),

flows as (
    select
        *,
        {{ signed('people', 'direction') }} as change,
        {{ shared }} as shared,
        flow = 'internal' and (select is_closed from {{ ref('int_internal_system') }}) as sums_to_zero,
        concat_ws(' ', component, direction) as series
    from {{ ref('int_flows') }}
    inner join quarters using (data_to, area_code, quarter_end)
),

-- Censuses are ten years apart. With no census_base, the first estimate is taken to be a census.
bases as (
    select
        quarters.data_to,
        quarters.area_code,
        quarters.quarter_end,
        quarters.year,
        coalesce(tested.opening_population, totals.population)
        * coalesce(census.relative_error, {{ setting('census_error') }})
            as census_error,
        coalesce(((quarters.base_year - totals.census_base) % 10 + 10) % 10, 0) as years_since_census
    from quarters
    inner join {{ ref('int_mid_year_totals') }} as totals
        on quarters.area_code = totals.area_code and totals.year = totals.first_year
    left join {{ ref('int_backtest_years') }} as tested
        on quarters.area_code = tested.area_code and quarters.year = tested.year
    left join {{ ref('stg_census_errors') }} as census on quarters.area_code = census.area_code
    where quarters.is_first
),

-- What the components have failed to explain in the past, they may fail to explain again.
unexplained as (
    select
        quarters.data_to,
        quarters.area_code,
        quarters.quarter_end,
        sqrt({{ stable_sum('pow(annual.other_change, 2)') }} / count(annual.other_change)) / 4 as size
    from quarters
    inner join {{ ref('stg_annual_components') }} as annual
        on quarters.area_code = annual.area_code and annual.year between quarters.base_year - 4 and quarters.base_year
    where annual.other_change is not null and not quarters.is_finalised
    group by quarters.data_to, quarters.area_code, quarters.quarter_end
),

terms as (
    select
        data_to,
        area_code,
        quarter_end,
        'census' as error,
        census_error as size
    from bases
    union all by name
    -- Each year since the census added an error of its own, on flows like the first year's.
    select
        data_to,
        area_code,
        bases.quarter_end,
        'earlier ' || flows.series as error,
        coalesce(flows.change, 0) * {{ relative_error }} * sqrt(bases.years_since_census) as size,
        flows.shared,
        flows.sums_to_zero
    from bases
    inner join flows using (data_to, area_code, year)
    where flows.flow in ('internal', 'international')
    union all by name
    select
        data_to,
        area_code,
        quarter_end,
        'measured ' || series || ' ' || (year - min(year) over (partition by data_to)) as error,
        -- In a finalised year, the official figures bound what unknown flows can do.
        coalesce(change, case when is_finalised then 0 end) * {{ relative_error }} as size,
        shared,
        sums_to_zero
    from flows
    where flow in ('internal', 'international')
    union all by name
    -- An annual forecast's error runs through all its quarters. Half of a quarterly one's does, and half is fresh.
    select
        data_to,
        area_code,
        quarter_end,
        'forecast ' || series || case when parts.is_fresh then ' ' || quarter_number else '' end as error,
        case when direction = 'in' then 1 else -1 end * coalesce(standard_error, people * {{ assumed_error }})
        * case when basis = 'quarterly_forecast' then sqrt(0.5) else 1 end as size,
        shared,
        sums_to_zero,
        true as is_forecast
    from flows
    cross join (values (false), (true)) as parts (is_fresh)
    where status = 'forecast' and not is_finalised and (basis = 'quarterly_forecast' or not parts.is_fresh)
    union all by name
    select
        *,
        'unexplained' as error,
        true as is_forecast
    from unexplained
)

select
    data_to,
    quarter_end,
    area_code,
    terms.error,
    coalesce(terms.is_forecast, false) as is_forecast,
    coalesce(terms.sums_to_zero, false) as sums_to_zero,
    coalesce(terms.shared, 0) as shared,
    data_to = {{ all_data() }} or quarters.quarter_number = 4 as is_reported,
    {{ complete_sum('terms.size') }} as size
from terms
inner join quarters using (data_to, area_code, quarter_end)
group by all
