{% set youngest, oldest = young_adult_ages() %}
{#- ONS advises against single ages for small areas, so an edge that would leave one is dropped. -#}
{% set edges, kept = setting('age_groups'), [] %}
{% for edge in edges if edge % 5 == 0 or (edge - 1 not in edges and edge + 1 not in edges) %}
    {% do kept.append(edge) %}
{% endfor %}

with age_groups as (
    {{ age_groups(kept, '(select min(len(control)) - 1 from ' ~ ref('int_small_area_steps') ~ ')') }}
),

sets as (
    select
        year,
        parent_code,
        area_type,
        row_number() over (partition by year, parent_code order by areas desc, area_type asc) = 1 as is_finest
    from {{ ref('int_small_area_steps') }}
    where sex = 'female'
),

cells as (
    select
        years.* exclude (people),
        sets.is_finest,
        errors.* exclude (year, area_code),
        age_groups.*,
        {{ sum_of_ages('people', 'age_from', 'coalesce(age_to, 999)') }} as population,
        {{ sum_of_ages('people', 'greatest(age_from, ' ~ youngest ~ ')', 'least(age_to, ' ~ oldest ~ ')') }}
            as young_adults
    from {{ ref('int_small_area_years') }} as years
    inner join sets using (year, parent_code, area_type)
    inner join {{ ref('int_small_area_errors') }} as errors using (year, area_code)
    cross join age_groups
)

select
    {{ mid_year('year') }} as period_end,
    area_code,
    sex,
    age_group,
    age_from,
    age_to,
    population,
    {{ small_area_bounds('population', 'young_adults') }},
    status,
    basis,
    is_finest,
    {{ data_origin() }} as data_origin
from cells
