with years as (
    select
        year,
        max(if(bool_or(is_published), year, null)) over (order by year) as from_year
    from {{ ref('int_small_area_steps') }}
    group by year
)

select distinct
    years.year,
    members.group_code as area_code,
    members.area_code as part_code,
    members.parent_code,
    members.share
from {{ ref('int_small_area_members') }} as members
inner join years using (from_year)
where members.has_figures
union all
select
    year,
    area_code,
    area_code as part_code,
    parent_code,
    1 as share
from {{ ref('int_small_area_years') }}
where sex = 'female'
