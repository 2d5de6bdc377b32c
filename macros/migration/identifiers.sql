{#- Joins a record to its person's links. `linked_person` is then the one identifier by which that person is known. -#}
{% macro with_links(identifier) -%}
    left join {{ ref('int_linked_identifiers') }} as linked on {{ identifier }} = linked.identifier
{%- endmacro %}


{% macro linked_person(identifier) -%}
    coalesce(linked.person_id, {{ identifier }})
{%- endmacro %}


{#- A new citizen moves as a British national, whom another source may count. It needs `with_links`. -#}
{% macro nationality_on(day) -%}
    case when linked.naturalised_on <= {{ day }} then 'british' else nationality end
{%- endmacro %}


{% macro country_on(day) -%}
    case when linked.naturalised_on <= {{ day }} then null else country end
{%- endmacro %}


{#- An aggregate over the quality counts, which is null with no links. A few passports may never have been used. -#}
{% macro are_links_found() -%}
    4 * max(records) filter (where measure = 'identifiers_not_found')
    < nullif(max(records) filter (where measure = 'identifiers_linked'), 0)
{%- endmacro %}
