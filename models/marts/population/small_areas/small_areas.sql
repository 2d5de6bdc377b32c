with years as (
    select
        area_code,
        arg_max(area_type, year) as area_type,
        arg_max(parent_code, year) as parent_code,
        min(year) as first_year,
        max(year) as last_year
    from {{ ref('int_small_area_years') }}
    group by area_code
),

published as (
    select
        area_code,
        max(year) as last_published_year
    from {{ ref('int_small_area_sources') }}
    group by area_code
)

select
    area_code,
    names.area_name,
    years.area_type,
    years.parent_code,
    years.first_year,
    published.last_published_year,
    years.last_year,
    {{ data_origin() }} as data_origin
from years
inner join published using (area_code)
inner join {{ ref('int_small_area_errors') }} as names using (area_code)
where names.year = years.last_year
