with parts as (
    select distinct area_code from {{ ref('stg_rti_employees') }}
),

pools as (
    select * from {{ ref('stg_rti_area_groups') }}
    union all by name
    select * from {{ ref('default_rti_area_groups') }}
    where not exists (select 1 from {{ ref('stg_rti_area_groups') }})
),

-- A population that spans several payroll areas follows their sum.
wider_populations as (
    select * from {{ ref('int_area_ancestors') }}
    where distance > 0 and ancestor_code in (select area_code from {{ ref('stg_population_by_birth') }})
)

select
    'regional' as rti_model,
    parts.area_code as part_code,
    coalesce(wider_populations.ancestor_code, pools.area_group, parts.area_code) as rti_area
from parts
left join pools using (area_code)
left join wider_populations using (area_code)
union all
select
    'national' as rti_model,
    area_code as part_code,
    'all' as rti_area
from parts
