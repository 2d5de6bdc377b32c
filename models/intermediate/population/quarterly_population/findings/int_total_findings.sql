-- Worked out apart from the growth that the roll uses, so that a fault there cannot hide itself here.
with steps as (
    select
        area_code,
        year,
        year - lag(year) over earlier as years_apart,
        coalesce(years.population, series.population) as total,
        lag(total) over earlier as earlier_total,
        pow(total / nullif(earlier_total, 0), 1 / years_apart) - 1 as growth,
        years.break_in_total is not null or series.census_base <> lag(series.census_base) over earlier as is_break
    from {{ ref('int_mid_year_totals') }} as years
    full join {{ ref('int_official_totals') }} as series using (area_code, year)
    window earlier as (partition by area_code order by year)
),

seen as (
    select
        area_code,
        least(min(growth), 0) as lowest,
        greatest(max(growth), 0) as highest
    from steps
    where is_break is not true
    group by area_code
),

rolled_years as (
    {{ yearly_totals() }}
),

measures as (
    select
        'units' as check_name,
        area_code,
        {{ mid_year('year') }} as period_end,
        'population against the year before' as breakdown,
        {{ units_ratio('total', 'earlier_total') }} as value
    from steps
    union all by name
    select
        case when is_break then 'census_step' else 'growth' end as check_name,
        area_code,
        {{ mid_year('year') }} as period_end,
        growth as value,
        least(total, earlier_total) as size
    from steps
    where total / earlier_total between 0.01 and 100 or total = 0
    union all by name
    select
        case when series.population / years.population between 0.01 and 100 then 'totals_agree' else 'units' end
            as check_name,
        area_code,
        {{ mid_year('year') }} as period_end,
        'mid_year_totals against mid_year_estimates' as breakdown,
        series.population / years.population as value,
        years.population as size
    from {{ ref('int_official_totals') }} as series
    inner join {{ ref('int_mid_year_totals') }} as years using (area_code, year)
    where least(series.population, years.population) > 0
    union all by name
    select
        'unexplained_change' as check_name,
        area_code,
        period_end,
        other_change / opening_population as value,
        opening_population as size
    from rolled_years
    where is_finalised and not is_loose
    union all by name
    -- Parents too, because a nation can be far out while each of its parts is only a little so.
    select
        'forecast_growth' as check_name,
        containing.area_code,
        rolled_years.period_end,
        {{ stable_sum('opening_population') }} as size,
        {{ stable_sum('closing_population') }} / size - 1 as value,
        {{ stable_sum('opening_population * seen.lowest') }} / nullif(size, 0) as lowest_seen,
        {{ stable_sum('opening_population * seen.highest') }} / nullif(size, 0) as highest_seen
    from rolled_years
    inner join {{ ref('int_population_rollup') }} as containing on rolled_years.area_code = containing.part_code
    left join seen on rolled_years.area_code = seen.area_code
    where not rolled_years.is_finalised
    group by containing.area_code, rolled_years.period_end
    having count(*) = max(containing.parts)
)

{{ findings('measures', "check_name <> 'forecast_growth' and " ~ has_only_published_figures()) }}
