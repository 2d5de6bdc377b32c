{% set methods = ['cohort', 'smoothed', 'ons_2007', 'uncorrected', 'hamilton_perry'] %}

with containing as (
    select * from {{ ref('int_population_rollup') }}
),

totals as (
    select
        totals.year,
        containing.area_code,
        containing.area_name,
        containing.is_lowest_area,
        totals.components,
        {{ stable_sum('totals.official_population') }} as official_population,
        {{ stable_sum('totals.estimated_population') }} as estimated_population,
        coalesce(bool_or(official.break_in_total = 'census_base'), false) as is_rebased
    from {{ ref('int_backtest_totals') }} as totals
    left join {{ ref('int_mid_year_totals') }} as official using (year, area_code)
    inner join containing on totals.area_code = containing.part_code
    group by all
    having count(*) = max(containing.parts)
),

cells as (
    select
        estimates.year,
        containing.area_code,
        {% for method in methods %}
            {{ complete_sum(method ~ ' - official_population') }} as {{ method }},
        {% endfor %}
        estimates.components
    from {{ ref('int_backtest_by_age') }} as estimates
    inner join containing on estimates.area_code = containing.part_code
    group by estimates.year, containing.area_code, estimates.components, estimates.sex, estimates.age
    having count(*) = max(containing.parts)
),

by_method as (
    select
        year,
        area_code,
        {% for method in methods %}
            {{ stable_sum('abs(' ~ method ~ ')') }} as {{ method }},
        {% endfor %}
        components
    from cells
    group by year, area_code, components
),

own_sources as (
    select distinct
        year + 1 as year,
        area_code,
        kinds.components,
        age_method,
        correction_source
    from {{ ref('int_age_corrections') }}
    cross join (values ('actual'), ('forecast')) as kinds (components)
    where age_method <> 'cohort'
    union all
    select distinct
        year,
        area_code,
        components,
        'cohort' as age_method,
        cohort_source as correction_source
    from {{ ref('int_backtest_by_age') }}
),

sources as (
    select
        own_sources.year,
        containing.area_code,
        own_sources.components,
        own_sources.age_method,
        {{ shared_label('own_sources.correction_source') }} as correction_source
    from own_sources
    inner join containing on own_sources.area_code = containing.part_code
    group by all
),

age_errors as (
    select
        errors.*,
        coalesce(sources.correction_source, if(age_method = 'uncorrected', 'none', 'previous_year'))
            as correction_source
    from (
        select * from by_method
        unpivot (absolute_error_by_age for age_method in ({{ methods | join(', ') }}))
    ) as errors
    left join sources using (year, area_code, components, age_method)
)

select
    year,
    area_code,
    totals.area_name,
    totals.is_lowest_area,
    components,
    coalesce(age_errors.age_method, 'totals_only') as age_method,
    age_errors.correction_source,
    totals.official_population,
    totals.estimated_population,
    totals.estimated_population - totals.official_population as total_error,
    age_errors.absolute_error_by_age,
    age_errors.absolute_error_by_age / nullif(totals.official_population, 0) as age_error_rate,
    {{ data_origin() }} as data_origin,
    totals.is_rebased
from totals
left join age_errors using (year, area_code, components)
