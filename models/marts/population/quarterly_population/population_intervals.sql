select
    components.quarter_end,
    components.area_code,
    components.area_name,
    components.is_lowest_area,
    components.closing_population as population,
    {% for bound, reach in [
        ('lower_95', 'below'), ('upper_95', 'above'), ('next_official_lower_95', 'revision_below'),
        ('next_official_upper_95', 'revision_above')
    ] %}
        case
            when bounds.{{ reach }} is not null then greatest(components.closing_population + bounds.{{ reach }}, 0)
        end
            as {{ bound }},
    {% endfor %}
    components.status,
    components.data_origin
from {{ ref('population_components') }} as components
inner join {{ ref('int_population_error_bounds') }} as bounds using (quarter_end, area_code)
where bounds.data_to = {{ all_data() }}
