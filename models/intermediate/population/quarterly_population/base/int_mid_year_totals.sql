with years as (
    select
        year,
        area_code,
        {{ stable_sum('population') }} as population,
        max(census_base) as census_base,
        max(base_version) as base_version,
        max(former_areas) as former_areas,
        max(basis) as basis,
        bool_and(is_evidence) as is_evidence,
        bool_or(is_indicated) as is_indicated,
        max(age) as top_age
    from {{ ref('int_mid_year_population') }}
    group by year, area_code
),

-- A restated year has its own edition's ages, but a later edition's total.
footings as (
    select
        years.*,
        case
            when years.basis = 'restated'
                then replace(years.base_version, years.census_base || '/', totals.census_base || '/')
        end as restated_version,
        case when years.basis = 'restated' then totals.census_base else years.census_base end as total_census_base,
        coalesce(restated_version, years.base_version) as total_version,
        case when years.basis = 'restated' then totals.former_areas else years.former_areas end as total_former_areas
    from years
    left join {{ ref('int_official_totals') }} as totals using (year, area_code)
)

select
    year,
    area_code,
    population,
    census_base,
    total_census_base,
    basis,
    is_indicated,
    coalesce(base_version <> lag(base_version) over run, false) as is_rebased,
    coalesce(base_version = lag(base_version) over run and is_evidence and lag(is_evidence) over run, false)
        as follows_on,
    case
        when is_rebased then 'census_base'
        when coalesce(former_areas, '') <> coalesce(lag(former_areas, 1, former_areas) over run, '')
            then 'boundary'
    end as break_in_ages,
    case
        when total_version <> lag(total_version) over run then 'census_base'
        when coalesce(total_former_areas, '') <> coalesce(lag(total_former_areas, 1, total_former_areas) over run, '')
            then 'boundary'
    end as break_in_total,
    top_age,
    min(year) over (partition by area_code) as first_year,
    max(year) over (partition by area_code) as latest_year
from footings
window run as (partition by area_code order by year)
