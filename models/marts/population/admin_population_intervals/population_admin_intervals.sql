select
    admin.year,
    admin.area_code,
    admin.sex,
    admin.age,
    fits.cluster,
    admin.population as admin_count,
    {% for name, shift in [('estimate', '0'), ('lower_95', 'fits.log_below'), ('upper_95', 'fits.log_above')] %}
        greatest((admin.population + 0.5) * exp(fits.log_ratio + {{ shift }}) - 0.5, 0) as {{ name }},
    {% endfor %}
    {{ data_origin() }} as data_origin
from {{ ref('stg_admin_population') }} as admin
inner join ({{ unless_problem(ref('int_admin_ratio_fits')) }}) as fits using (area_code, sex, age)
