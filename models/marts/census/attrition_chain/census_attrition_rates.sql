with components as (
    select
        census_year,
        sex,
        unnest([age_group, 'all']) as age_group,
        continuing_at_risk + first_found_at_risk as continuing,
        continuing_attrition + first_found_attrition as continuing_attrition,
        immigrants_at_risk as immigrant,
        immigrant_attrition,
        births_at_risk as birth,
        birth_attrition,
        found
    from {{ ref('census_attrition') }}
)

select
    census_year,
    sex,
    age_group,
    {{ stable_sum('continuing + immigrant + birth') }} as at_risk,
    {% for part in ['continuing', 'immigrant', 'birth'] %}
        {{ stable_sum(part ~ '_attrition') }} / nullif({{ stable_sum(part) }}, 0) as {{ part }}_rate,
    {% endfor %}
    {{ stable_sum('continuing_attrition + immigrant_attrition + birth_attrition') }}
    / nullif(at_risk, 0) as modelled_rate,
    1 - {{ stable_sum('found') }} / nullif(at_risk, 0) as not_found_rate,
    {{ data_origin() }} as data_origin
from components
group by census_year, sex, age_group
