with age_groups as (
    {{ age_groups(setting('migration_age_groups'), 125) }}
)

select
    {{ mid_year('fits.year') }} as period_end,
    cast(fits.direction as varchar) as direction,
    cast(fits.nationality as varchar) as nationality,
    {% for column in ['fits.reason', 'fits.sex', 'age_groups.age_group', 'fits.area_code'] %}
        coalesce(cast({{ column }} as varchar), 'unknown') as {{ column.split('.')[1] }},
    {% endfor %}
    cast(age_from as integer) as age_from,
    fits.people,
    {% for dimension in ['reason', 'sex', 'age', 'area'] %}
        cast(fits.{{ dimension }}_basis as varchar) as {{ dimension }}_basis,
    {% endfor %}
    {{ data_origin() }} as data_origin
from {{ ref('int_breakdown_fits') }} as fits
left join age_groups using (age_from)
