with containing as (
    select * from {{ ref('int_population_rollup') }}
),

-- An area that is listed twice, as itself and within its county, is in the group once.
grouped as (
    select
        group_code,
        part_code,
        min(group_name) as group_name,
        max(share) as share
    from {{ ref('int_area_groups') }}
    where has_figures and group_code not in (select area_code from containing)
    group by group_code, part_code
)

select
    area_code,
    area_name,
    is_lowest_area,
    false as is_group,
    part_code,
    1::double as share,
    parts
from containing
union all
select
    group_code as area_code,
    min(group_name) over (partition by group_code) as area_name,
    false as is_lowest_area,
    true as is_group,
    part_code,
    share,
    count(*) over (partition by group_code) as parts
from grouped
