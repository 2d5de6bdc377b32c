with errors as (
    select distinct
        year,
        area_code,
        is_lowest_area,
        -total_error as miss,
        official_population
    from {{ ref('population_backtest') }}
    where components = 'forecast'
)

select
    errors.year,
    errors.is_lowest_area,
    count(*) as areas,
    count_if(errors.miss between bounds.below and bounds.above) / count(*) as share_within_interval,
    count_if(errors.miss between bounds.revision_below and bounds.revision_above) / count(*)
        as share_within_next_official_interval,
    median((bounds.above - bounds.below) / 2 / nullif(errors.official_population, 0)) as half_width,
    median((bounds.revision_above - bounds.revision_below) / 2 / nullif(errors.official_population, 0))
        as next_official_half_width,
    {{ data_origin() }} as data_origin
from errors
inner join {{ ref('int_population_error_bounds') }} as bounds
    on errors.area_code = bounds.area_code and bounds.data_to = {{ mid_year('errors.year - 1') }}
where bounds.below is not null
group by errors.year, errors.is_lowest_area
