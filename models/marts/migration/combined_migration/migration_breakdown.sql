with age_groups as (
    {{ age_groups(setting('migration_age_groups'), 125) }}
)

select
    {{ mid_year('fits.year') }} as period_end,
    fits.direction,
    fits.nationality,
    {% for column in ['fits.reason', 'fits.sex', 'age_groups.age_group', 'fits.area_code'] %}
        coalesce({{ column }}, 'unknown') as {{ column.split('.')[1] }},
    {% endfor %}
    age_from,
    fits.people,
    {% for dimension in ['reason', 'sex', 'age', 'area'] %}
        fits.{{ dimension }}_basis,
    {% endfor %}
    {{ data_origin() }} as data_origin
from {{ ref('int_migration_breakdown') }} as fits
left join age_groups using (age_from)
