with estimated as (
    select
        year(quarter_end)::integer as year,
        area_code,
        sex,
        list(population order by age) as people
    from {{ ref('int_population_by_age') }}
    where month(quarter_end) = 6 and exists (select 1 from {{ ref('int_small_area_parents') }})
    group by all
),

described as (
    select
        years.*,
        {{ status_and_basis('totals', 'june') }},
        max(bounds.above - bounds.below) / 2
        / greatest(sum(list_sum(years.people)) over (partition by years.year, years.area_code), 1) as relative_error
    from estimated as years
    left join {{ ref('int_population_totals') }} as totals
        on years.area_code = totals.area_code and totals.quarter_end = {{ mid_year('years.year') }}
    left join {{ ref('int_mid_year_totals') }} as june on years.area_code = june.area_code and years.year = june.year
    left join {{ ref('int_population_error_bounds') }} as bounds
        on years.area_code = bounds.area_code and bounds.quarter_end = {{ mid_year('years.year') }}
        and bounds.data_to = {{ all_data() }}
    group by years.year, years.area_code, years.sex, years.people
),

nowcast_ends as (
    select
        area_code,
        max(year) as last_year,
        coalesce(arg_max(relative_error, year), {{ fitted('small_area_parent_error') }}) as last_error
    from described
    group by area_code
)

select * from described
union all
select
    projected.year,
    area_code,
    projected.sex,
    list(projected.population order by projected.age) as people,
    'forecast' as status,
    'projected' as basis,
    min(last_error + {{ fitted('small_area_projected_error') }} * (projected.year - last_year)) as relative_error
from {{ ref('int_projected_cells') }} as projected
inner join nowcast_ends using (area_code)
where projected.scenario = 'principal' and projected.year > nowcast_ends.last_year
group by projected.year, area_code, projected.sex
