with errors as (
    select distinct
        year,
        area_code,
        is_lowest_area,
        -total_error as miss,
        official_population
    from {{ ref('population_backtest') }}
    where components = 'forecast'
),

age_errors as (
    select
        year,
        containing.area_code,
        containing.is_lowest_area,
        sex,
        {{ age_group_from('age', setting('age_groups')) }} as age_from,
        abs({{ stable_sum('estimates.' ~ setting('age_method') ~ ' - estimates.official_population') }}) as miss
    from {{ ref('int_backtest_by_age') }} as estimates
    inner join {{ ref('int_population_rollup') }} as containing on estimates.area_code = containing.part_code
    where estimates.components = 'forecast'
    group by all
),

by_age as (
    select
        age_errors.year,
        age_errors.is_lowest_area,
        count_if(age_errors.miss <= widths.next_official_half_width) / count(*) as share_held
    from age_errors
    inner join {{ ref('int_age_groups') }} as widths using (area_code, sex, age_from)
    where widths.data_to = {{ mid_year('age_errors.year - 1') }} and widths.next_official_half_width is not null
    group by age_errors.year, age_errors.is_lowest_area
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
    {{ data_origin() }} as data_origin,
    max(by_age.share_held) as age_groups_within_next_official_interval
from errors
left join by_age using (year, is_lowest_area)
inner join {{ ref('int_population_error_bounds') }} as bounds
    on errors.area_code = bounds.area_code and bounds.data_to = {{ mid_year('errors.year - 1') }}
where bounds.below is not null
group by errors.year, errors.is_lowest_area
