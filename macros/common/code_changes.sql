{#- Each former area code with the one that replaced it. A user's own row wins over the seed's. -#}
{% macro code_changes() -%}
    select
        old_code,
        new_code,
        false as moves_boundary
    from {{ ref('stg_area_changes') }}
    union all
    select
        old_code,
        new_code,
        moves_boundary
    from {{ ref('area_successors') }}
    anti join {{ ref('stg_area_changes') }} using (old_code)
{%- endmacro %}


{#- Each code that stands for one of `areas`. A former code is followed until it reaches one. A code newer than the
    estimates serves if it replaced just one. -#}
{% macro code_chains(areas) -%}
    with recursive changes as ({{ popwarehouse.code_changes() }}),

    chains as (
        select area_code, area_code as current_code from {{ areas }}
        union
        select new_code, min(old_code) from changes
        where new_code not in (select area_code from {{ areas }})
        group by new_code
        having count(*) = 1 and min(old_code) in (select area_code from {{ areas }})
        union
        select changes.old_code, chains.current_code
        from chains
        inner join changes on chains.area_code = changes.new_code
        where changes.old_code not in (select area_code from {{ areas }})
    )

    select * from chains
{%- endmacro %}


{#- The `figures` of a national table for each `by` and area of today's. -#}
{% macro on_current_codes(relation, by, figures) -%}
    select
        {{ by }}, current_code as area_code
        {% for name in figures %}, {{ popwarehouse.stable_sum(name) }} as {{ name }} {% endfor %}
    from (
        select given.*, coalesce(chains.current_code, given.area_code) as current_code
        from {{ relation }} as given
        left join ({{ popwarehouse.code_chains(ref('int_areas')) }}) as chains on given.area_code = chains.area_code
        -- A county that became one authority has a row of its own beside those of its districts.
        qualify rank() over (
            partition by {{ by }}, coalesce(chains.current_code, given.area_code)
            order by given.area_code <> chains.current_code, starts_with(given.area_code, 'E10')
        ) = 1
    )
    group by {{ by }}, current_code
{%- endmacro %}
