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
        year,
        containing.area_code,
        estimates.components,
        estimates.age_method,
        sex,
        age,
        {{ shared_label('estimates.correction_source') }} as correction_source,
        {{ stable_sum('estimates.population - official.population') }} as error
    from {{ ref('int_backtest_by_age') }} as estimates
    inner join {{ ref('int_mid_year_population') }} as official using (year, area_code, sex, age)
    inner join containing on estimates.area_code = containing.part_code
    group by year, containing.area_code, estimates.components, estimates.age_method, sex, age
    having count(*) = max(containing.parts)
),

age_errors as (
    select
        year,
        area_code,
        components,
        age_method,
        min(correction_source) as correction_source,
        {{ stable_sum('abs(error)') }} as absolute_error_by_age
    from cells
    group by year, area_code, components, age_method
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
