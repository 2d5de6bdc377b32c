select
    year,
    area_code,
    sex,
    age,
    case when age < max(age) over () then year - age end as cohort,
    opening_population,
    {% for flow in ['births', 'deaths', 'moves_in', 'moves_out'] %}
        case when opening_population is not null then {{ flow }} end as {{ flow }},
    {% endfor %}
    closing_population,
    standard_error,
    greatest(closing_population - 1.96 * standard_error, 0) as lower_95,
    closing_population + 1.96 * standard_error as upper_95,
    {{ data_origin() }} as data_origin
from {{ ref('int_account') }}
