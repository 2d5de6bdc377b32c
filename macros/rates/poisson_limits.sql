{#- The limits of a count of events, by Byar's approximation. Below 10 it is rough, so whole counts get exact limits. -#}
{% macro byars_lower(events, level='95') -%}
    {%- set z, exact = {
        '95': (1.959964, [0, 0.025318, 0.242209, 0.618672, 1.089865, 1.623486, 2.201894, 2.814363, 3.453832, 4.115373]),
        '99_8': (3.090232, [0, 0.001001, 0.045402, 0.190533, 0.428552, 0.739372, 1.107105, 1.520336, 1.970814, 2.452424]),
    }[level] -%}
    case
        when ({{ events }}) in (0, 1, 2, 3, 4, 5, 6, 7, 8, 9) then ({{ exact }}::double[])[({{ events }})::integer + 1]
        when ({{ events }}) > 0
            then ({{ events }}) * pow(greatest(1 - 1 / (9 * ({{ events }})) - {{ z }} / (3 * sqrt({{ events }})), 0), 3)
    end
{%- endmacro %}


{% macro byars_upper(events, level='95') -%}
    {%- set z, exact = {
        '95': (1.959964, [3.688879, 5.571643, 7.224688, 8.767273, 10.241589, 11.668332, 13.059474, 14.422675, 15.763189, 17.084803]),
        '99_8': (3.090232, [6.907755, 9.233413, 11.228872, 13.062241, 14.794149, 16.454745, 18.061637, 19.626177, 21.156198, 22.657373]),
    }[level] -%}
    case
        when ({{ events }}) in (0, 1, 2, 3, 4, 5, 6, 7, 8, 9) then ({{ exact }}::double[])[({{ events }})::integer + 1]
        when ({{ events }}) > 0
            then (({{ events }}) + 1) * pow(1 - 1 / (9 * (({{ events }}) + 1)) + {{ z }} / (3 * sqrt(({{ events }}) + 1)), 3)
    end
{%- endmacro %}


{#-
    lower_95 and upper_95 of a count, times `scale`. People with several events make a count vary more than a Poisson one, so
    its limits are stretched by the ratio of the standard errors, as Dobson stretches them for a weighted sum.
-#}
{% macro count_limits(events, variance, scale, level='95') -%}
    {%- set stretch = 'if(' ~ events ~ ' = 0, 1, sqrt(' ~ variance ~ ' / ' ~ events ~ '))' -%}
    {%- set below = stretch ~ ' * (' ~ events ~ ' - ' ~ popwarehouse.byars_lower(events, level) ~ ')' -%}
    if({{ below }} > {{ events }}, 0, {{ events }} - {{ below }}) * {{ scale }} as lower_{{ level }},
    ({{ events }} + {{ stretch }} * ({{ popwarehouse.byars_upper(events, level) }} - {{ events }})) * {{ scale }} as upper_{{ level }}
{%- endmacro %}
