{% set male_share = setting('sex_ratio_at_birth') / (100 + setting('sex_ratio_at_birth')) %}

with areas as (
    select * from {{ ref('int_projection_areas') }}
),

estimates as (
    select
        area_code,
        estimates.sex,
        estimates.age,
        {{ stable_sum('case when year(quarter_end) = areas.base_year then estimates.population end') }} as population,
        {{ stable_sum('estimates.population') }} as of_late
    from {{ ref('int_population_by_age') }} as estimates
    inner join areas using (area_code)
    where month(quarter_end) = 6 and year(quarter_end) between areas.base_year - 4 and areas.base_year
        -- Shares need every area, and some may have fewer years.
        and year(quarter_end) >= (select max(first_year) from {{ ref('int_mid_year_totals') }})
    group by all
    union all
    select
        areas.area_code,
        workbook.sex,
        workbook.age,
        workbook.opening as population,
        workbook.opening as of_late
    from {{ ref('int_workbook_paths') }} as workbook
    inner join areas using (path_code)
    where not areas.has_estimates and workbook.is_principal and workbook.year = areas.base_year
),

-- The nowcast's last schedules. A workbook that stands alone needs none.
schedules as (
    select * from {{ ref('int_cohort_schedules') }}
    where data_to = {{ all_data() }} and year = (select max(nowcast_year) from areas)
    qualify base_year = max(base_year) over ()
)

select
    area_code,
    areas.path_code,
    sex,
    age,
    estimates.population,
    case when areas.has_estimates then {{ cohort_at_risk('estimates.population', 'area_code') }} end as base_at_risk,
    {{ smoothed_over_ages('estimates.population', 'area_code', 'age = areas.top_age') }} as settled,
    {{ share_of('estimates.of_late', 'sex, age') }} as usual_share,
    cast(case when age > 0 then 0 when sex = 'male' then {{ male_share }} else 1 - {{ male_share }} end as double)
        as share_of_births,
    {% for flow in migration_flows() %}
        coalesce(schedules.{{ flow }}_rate, 0) as {{ flow }}_rate,
    {% endfor %}
    coalesce(schedules.fertility, 0) as fertility,
    coalesce(schedules.risk_of_death, 0) as risk_of_death,
    coalesce(schedules.newborn_risk, 0) as newborn_risk
from estimates
inner join areas using (area_code)
left join schedules using (sex, age)
