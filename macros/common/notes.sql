{#-
    Every note has one shape. Its query starts with one of these two, and goes on to give a `cause` and any `advice`.
    `of` is the column of the areas that it concerns, gathered over the query's group. With no such area there is no note.
    `until` is the last year that it concerns, so that a release can put history last.
-#}
{% macro warning(topic, of=none, until=none) -%}
    {{ popwarehouse.remark(topic, of, until, warns='true') }}
{%- endmacro %}


{% macro remark(topic, of=none, until=none, warns='false') -%}
    case when {{ 'count(*) > 0' if of else 'true' }} then if({{ warns }}, 'warning', 'info') end as severity, '{{ topic }}' as topic
    {{- ', list(distinct ' ~ of ~ ') as codes' if of }}{{ ', ' ~ until ~ ' as last_year' if until }}
{%- endmacro %}


{#- Where a cause names its areas. It is a character that no name has, so that a user's text is left alone. -#}
{% macro places() -%}
    {{ '\ufffc' }}
{%- endmacro %}


{#- Notes on `misfits`: the areas, in the column `of`, that a geography's groups hold too little or too much of. -#}
{% macro gaps_and_overlaps(misfits, of) -%}
    select
        'warning' as severity,
        if(is_gap, 'gap in groups', 'overlap of groups') as topic,
        geography || case
            when is_gap then ' has a gap: its groups leave out all or part of '
            else ' has an overlap: its groups count some people more than once in '
        end || '{{ popwarehouse.places() }}' as cause,
        list({{ of }}) as codes
    from {{ misfits }}
    group by geography, is_gap
{%- endmacro %}


{#- A union of such queries, as the notes models have it. `also` lists any further columns. -#}
{% macro worded(notes, has_places=true, also='') -%}
    {%- set padded -%}
        select * replace (list_sort(codes) as codes) from (
            select * from {{ notes }} where severity is not null
            union all by name
            select null::varchar as advice, null::varchar[] as codes, null::integer as last_year where false
        )
    {%- endset -%}
    select
        severity, topic, {{ also ~ ',' if also }}
        concat_ws('; ', named, advice) as message, named as cause, advice, area_codes, last_year::integer as last_year
    from (
        {% if has_places %}
            select notes.*, found.area_codes, replace(cause, '{{ popwarehouse.places() }}', coalesce(found.names, '')) as named
            from ({{ padded }}) as notes
            left join ({{ popwarehouse.named_places('(' ~ padded ~ ')') }}) as found using (codes)
        {% else %}
            select *, null::varchar as area_codes, cause as named from ({{ padded }})
        {% endif %}
    )
{%- endmacro %}


{#- A mart of notes: those that a query has worded, and those of the `others` models. -#}
{% macro all_notes(worded, others=[]) -%}
    select *, {{ popwarehouse.data_origin() }} as data_origin
    from ({{ worded }} {% for model in others %} union all by name select * from {{ model }} {% endfor %})
{%- endmacro %}


{#-
    Each list of codes in words. Areas that make up a whole country or region go by its name, and it joins their codes.
    The widest are named first. A list that leaves no area out has no codes.
-#}
{% macro named_places(lists) -%}
    with given as (
        select distinct codes, unnest(codes) as area_code from {{ lists }}
    ),

    leaves as (
        select area_code as leaf, ancestor_code as area_code, count(*) over (partition by ancestor_code) as size
        from {{ ref('int_area_ancestors') }}
        where area_code not in (select parent_code from {{ ref('int_areas') }} where parent_code is not null)
    ),

    wholes as (
        select codes, wider.area_code
        from given
        inner join leaves using (area_code)
        inner join leaves as wider using (leaf)
        group by codes, wider.area_code, wider.size
        having count(distinct leaf) = wider.size and count(distinct given.area_code) > 1
    ),

    concerned as (
        select codes, area_code from given
        union
        select codes, area_code from wholes
    ),

    widest as (
        select codes, {{ popwarehouse.place_name('area_code', 'area_name') }} as name, size
        from concerned
        left join (select distinct area_code, size from leaves) using (area_code)
        left join {{ ref('int_areas') }} using (area_code)
        where not exists (
            select 1 from {{ ref('int_area_ancestors') }} as above
            inner join wholes on above.ancestor_code = wholes.area_code
            where above.area_code = concerned.area_code and above.distance > 0 and wholes.codes = concerned.codes
        )
    )

    select codes, names, if(reach < (select count(distinct leaf) from leaves) or reach = 0, joined, null) as area_codes
    from (
        select codes, if(len(said) > 5, said[:4] || [format('{:,} more', len(said) - 4)], said) as shown,
            concat_ws(' and ', nullif(array_to_string(shown[:-2], ', '), ''), shown[-1]) as names
        from (select codes, list(name order by size desc, name) as said from widest group by codes)
    )
    inner join (
        select codes, string_agg(distinct area_code, ';' order by area_code) as joined, count(distinct leaf) as reach
        from concerned left join leaves using (area_code) group by codes
    ) using (codes)
{%- endmacro %}
