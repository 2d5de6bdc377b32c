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
    The errors that some ages of a lowest area have beyond their area's, whose relative half-width is `width`. They move
    `people` between those ages and the rest of `everyone`, so they fade as the ages take in all of them. `erring` is the
    people, each weighted by the seed age_errors.
-#}
{% macro own_age_errors(kind, people, erring, everyone, width) -%}
    {%- set rest = 'greatest(round(1 - ' ~ people ~ ' / nullif(' ~ everyone ~ ', 0), 12), 0)' -%}
    {{ erring }} * {{ width }} * sqrt({{ rest }}) as {{ kind }}_own,
    pow(1.96 * {{ popwarehouse.age_error_kinds()[kind][1] }}, 2) * {{ people }} * {{ rest }} * sign({{ width }}) as {{ kind }}_chance
{%- endmacro %}


{#- Those errors, squared and summed over a `share` of each of an area's parts. -#}
{% macro summed_age_errors(kind, share=1) -%}
    {%- set shared = popwarehouse.age_error_kinds()[kind][2] -%}
    {{ popwarehouse.stable_sum(
        share ~ ' * ' ~ share ~ ' * ((1 - ' ~ shared ~ ') * ' ~ kind ~ '_own * ' ~ kind ~ '_own + ' ~ kind ~ '_chance)'
    ) }} + {{ shared }} * pow({{ popwarehouse.stable_sum(share ~ ' * ' ~ kind ~ '_own') }}, 2)
{%- endmacro %}


{#- The 95% interval for some ages' true size, from their area's relative errors on each side and their own. -#}
{% macro true_age_interval(people, below, above, own) -%}
    case when {{ below }} is not null then greatest({{ people }} - sqrt(pow({{ below }} * {{ people }}, 2) + {{ own }}), 0) end as lower_95,
    {{ people }} + sqrt(pow({{ above }} * {{ people }}, 2) + {{ own }}) as upper_95
{%- endmacro %}


{#-
    The people and the two intervals of each area and age group. `cells` has a row for each data_to, quarter_end, lowest area, sex and
    single age, with population and the age_from of its group.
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
            totals.data_to, totals.quarter_end, totals.area_code, totals.people as everyone,
            {% for kind, (width, _, _) in kinds.items() %}
                ({{ width }}) / 2 / greatest(totals.people, 1) as {{ kind }}_width,
            {% endfor %}
            -below / greatest(totals.people, 1) as error_below,
            above / greatest(totals.people, 1) as error_above
        from totals
        left join {{ ref('int_population_error_bounds') }} as bounds using (data_to, area_code, quarter_end)
    ),

    own as (
        select
            {% for kind in kinds %} {{ popwarehouse.own_age_errors(kind, 'people', kind ~ '_people', 'everyone', kind ~ '_width') }}, {% endfor %}
            grouped.*
        from grouped
        inner join widths using (data_to, quarter_end, area_code)
    ),

    summed as (
        select
            data_to, quarter_end, containing.area_code, sex, age_from,
            {% for kind in kinds %} {{ popwarehouse.summed_age_errors(kind) }} as {{ kind }}_errors, {% endfor %}
            {{ popwarehouse.stable_sum('people') }} as people,
            count(*) = max(containing.parts) as has_every_part
        from own
        inner join {{ ref('int_population_rollup') }} as containing on own.area_code = containing.part_code
        group by data_to, quarter_end, containing.area_code, sex, age_from
    )

    select
        data_to, quarter_end, area_code, sex, age_from, people, has_every_part,
        {% for kind in kinds %} sqrt(pow({{ kind }}_width * people, 2) + {{ kind }}_errors) as {{ kind }}_half_width, {% endfor %}
        {{ popwarehouse.true_age_interval('people', 'error_below', 'error_above', 'true_errors') }}
    from summed
    inner join widths using (data_to, quarter_end, area_code)
{%- endmacro %}


{#- An interval's two columns. It stops at zero, and is null where the half-width is. -#}
{% macro interval_around(people, half_width, prefix) -%}
    case when {{ half_width }} is not null then greatest({{ people }} - {{ half_width }}, 0) end as {{ prefix }}lower_95,
    {{ people }} + {{ half_width }} as {{ prefix }}upper_95
{%- endmacro %}
