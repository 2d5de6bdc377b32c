-- The build's warnings as sentences, less those that concern only areas that the var my_areas leaves out.
-- A name that the user must type keeps its case.
{% macro sentence(text) -%}
    if(regexp_matches({{ text }}, '^[a-z]+[ ,-]'), upper({{ text }}[1]) || {{ text }}[2:], {{ text }})
{%- endmacro %}
{% macro stopped(text) -%}
    {{ text }} || if(regexp_matches({{ text }}, '[.?]$'), '', '.')
{%- endmacro %}

with warnings as (
    select
        '' as mart,
        '' as topic,
        '' as message,
        '' as file,
        '' as cause,
        '' as advice,
        '' as area_codes,
        0 as last_year
    where false
    {% for name in marts %}
        union all by name
        select
            '{{ name }}' as mart,
            *
        from {{ name }}
        where severity = 'warning'
    {% endfor %}
),

weighed as (
    select
        *,
        -- A warehouse from an earlier release has only the whole message.
        coalesce(cause, message) as what,
        -- The topic says how far a warning reaches. Those with no place here lie between the two lists.
        [
            'adjusted base', 'unused file', 'part not used', 'next edition', 'controls', 'fallback',
            'areas not covered', 'override', 'sources disagree', 'history', 'horizon', 'nothing to project',
            'national workbook', 'scenarios', 'any other',
            'series break', 'revised base', 'area change', 'bridged ages', 'past fallback', 'base year'
        ] as topics,
        -- What lies before the latest official estimate cannot move the figures after it.
        last_year < (select max(estimates.base_year) from population_estimates as estimates) as is_history
    from warnings
)

select
    mart,
    'warning' as topic,
    {{ stopped("coalesce(file || ': ' || what, " ~ sentence('what') ~ ')') }} as note,
    {{ stopped(sentence('advice')) }} as advice,
    -coalesce(list_position(topics, weighed.topic), list_position(topics, 'any other')) - if(is_history, 100, 0)
        as weight,
    area_codes
from weighed
where area_codes is null or not list_has_all(
        (select coalesce(list(area_code), []) from areas where not is_my_area),  -- noqa: LT09, LT14
        string_split(area_codes, ';')
    )
