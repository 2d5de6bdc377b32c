-- What each code is summed from, given a table of areas. A group that has one of their codes is that area.
select
    *,
    count(*) over (partition by code) as parts
from (
    select
        area_code as code,
        area_code,
        1::double as share
    from {{ name }}
    union distinct
    select
        group_code as code,
        area_code,
        share
    from area_groups
    anti join {{ name }} as own on area_groups.group_code = own.area_code
) as found
