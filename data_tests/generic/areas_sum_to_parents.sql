{#- Compares each parent with its direct children, which is not how the marts add them up. -#}
{% test areas_sum_to_parents(model, by, measures) %}
with children as (
    select
        areas.parent_code as area_code,
        {{ by | join(', ') }},
        {% for measure in measures %} sum({{ measure }}) as {{ measure }}{{ ',' if not loop.last }} {% endfor %}
    from {{ model }}
    inner join {{ ref('int_areas') }} as areas using (area_code)
    group by all
)

select parents.*
from {{ model }} as parents
left join children using (area_code, {{ by | join(', ') }})
where not parents.is_lowest_area and (
    {% for measure in measures %}
    parents.{{ measure }} is not null and (
        abs(parents.{{ measure }} - children.{{ measure }}) <= 1e-6 + 1e-9 * abs(parents.{{ measure }})
    ) is not true {{ 'or' if not loop.last }}
    {% endfor %}
)
{% endtest %}
