with areas as (
    select distinct area_code from {{ ref('int_known_growth') }}
),

related as (
    select
        unnest([ancestors.area_code, ancestor_code]) as area_code,
        unnest([ancestor_code, ancestors.area_code]) as part_code
    from {{ ref('int_area_ancestors') }} as ancestors
),

followed as (
    select distinct
        areas.area_code,
        payroll_areas.rti_model,
        payroll_areas.rti_area
    from areas
    inner join related using (area_code)
    inner join {{ ref('int_rti_areas') }} as payroll_areas using (part_code)
    where payroll_areas.rti_model = 'regional'
    union all
    select
        area_code,
        'national' as rti_model,
        'all' as rti_area
    from areas
)

select
    followed.area_code,
    growth.rti_model,
    growth.estimator,
    growth.nationality as country_of_birth,
    growth.period_end,
    growth.payroll_growth,
    known.opening_population,
    known.net_migration,
    known.growth_rate as known_growth,
    (1 + known.growth_rate) / nullif(1 + growth.payroll_growth, 0) as b_ratio
from followed
inner join {{ ref('int_rti_growth') }} as growth using (rti_model, rti_area)
left join {{ ref('int_known_growth') }} as known
    on followed.area_code = known.area_code
    and growth.nationality = known.country_of_birth
    and growth.period_end = known.period_end
