{#- For each interval: its width in an area's bounds, chance as a multiple of a Poisson count's, and the share of an age
    group's own variance that all areas have in common. -#}
{% macro age_error_kinds() %}
    {% set kinds = {} %}
    {% for kind, width in {'true': 'above - below', 'next_official': 'revision_above - revision_below'}.items() %}
        {% do kinds.update({kind: (width, popwarehouse.fitted(kind ~ '_age_chance'), popwarehouse.fitted(kind ~ '_age_shared_variance'))}) %}
    {% endfor %}
    {% do return(kinds) %}
{% endmacro %}


{#-
    Half-widths of the two intervals, for each area and age group. `cells` has a row for each data_to, quarter_end, lowest
    area, sex and single age, with population and the age_from of its group. A group has its area's relative error, an
    error of its own that is a multiple of that, and chance.
-#}
{% macro age_half_widths(cells) -%}
    {%- set kinds = popwarehouse.age_error_kinds() -%}
    with grouped as (
        select
            cells.data_to, cells.quarter_end, cells.area_code, sex, cells.age_from,
            {% for kind in kinds %} {{ popwarehouse.stable_sum('cells.population * errors.' ~ kind ~ '_ratio') }} as {{ kind }}_people, {% endfor %}
            {{ popwarehouse.stable_sum('cells.population') }} as people
        from {{ cells }} as cells
        inner join {{ ref('age_errors') }} as errors using (sex)
        where errors.age = least(cells.age // 5 * 5, 90)
        group by all
    ),

    totals as (
        select data_to, quarter_end, containing.area_code, {{ popwarehouse.stable_sum('people') }} as people
        from grouped
        inner join {{ ref('int_population_rollup') }} as containing on grouped.area_code = containing.part_code
        group by all
    ),

    widths as (
        select
            totals.data_to, totals.quarter_end, totals.area_code,
            {% for kind, (width, _, _) in kinds.items() %}
                ({{ width }}) / 2 / greatest(totals.people, 1) as {{ kind }}_width{{ ',' if not loop.last }}
            {% endfor %}
        from totals
        left join {{ ref('int_population_error_bounds') }} as bounds using (data_to, area_code, quarter_end)
    ),

    own as (
        select
            grouped.*,
            {% for kind, (_, chance, _) in kinds.items() %}
                {{ kind }}_people * {{ kind }}_width as {{ kind }}_own,
                pow(1.96 * {{ chance }}, 2) * people * sign({{ kind }}_width) as {{ kind }}_chance{{ ',' if not loop.last }}
            {% endfor %}
        from grouped
        inner join widths using (data_to, quarter_end, area_code)
    )

    select
        own.data_to, own.quarter_end, containing.area_code, own.sex, own.age_from,
        {% for kind, (_, _, shared) in kinds.items() %}
            sqrt(
                pow(max(widths.{{ kind }}_width) * {{ popwarehouse.stable_sum('own.people') }}, 2)
                + {{ popwarehouse.stable_sum('(1 - ' ~ shared ~ ') * pow(' ~ kind ~ '_own, 2) + ' ~ kind ~ '_chance') }}
                + {{ shared }} * pow({{ popwarehouse.stable_sum(kind ~ '_own') }}, 2)
            ) as {{ kind }}_half_width{{ ',' if not loop.last }}
        {% endfor %}
    from own
    inner join {{ ref('int_population_rollup') }} as containing on own.area_code = containing.part_code
    inner join widths
        on own.data_to = widths.data_to and own.quarter_end = widths.quarter_end and containing.area_code = widths.area_code
    group by all
{%- endmacro %}

{#- An interval's two columns. It stops at zero, and is null where the half-width is. -#}
{% macro interval_around(people, half_width, prefix) -%}
    case when {{ half_width }} is not null then greatest({{ people }} - {{ half_width }}, 0) end as {{ prefix }}lower_95,
    {{ people }} + {{ half_width }} as {{ prefix }}upper_95
{%- endmacro %}
