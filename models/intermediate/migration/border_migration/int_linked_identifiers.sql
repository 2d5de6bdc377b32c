{% set most_identifiers = 10 %}

with links as (
    select * from {{ ref('stg_linked_identifiers') }}
    where reject_reason is null
),

neighbours as (
    {% for one in ['person_id', 'linked_id'] %}
        {% for other in ['person_id', 'linked_id'] %}
            select
                {{ one }} as identifier,
                {{ other }} as neighbour
            from links
            {{ 'union' if not (loop.last and one == 'linked_id') }}
        {% endfor %}
    {% endfor %}
),

-- Spark has no recursive query, so the lowest identifier spreads along a chain one link at a time.
reach_1 as (
    select
        identifier,
        min(neighbour) as lowest
    from neighbours
    where identifier is not null
    group by identifier
),

{% for links in range(2, most_identifiers + 1) %}
    reach_{{ links }} as (
        select
            neighbours.identifier,
            min(reached.lowest) as lowest
        from neighbours
        inner join reach_{{ links - 1 }} as reached on neighbours.neighbour = reached.identifier
        where neighbours.identifier is not null
        group by neighbours.identifier
    ),
{% endfor %}

first_visas as (
    select
        person_id as identifier,
        min(start_date) as first_visa
    from {{ ref('stg_visas') }}
    where reject_reason is null and person_id in (select identifier from neighbours)
    group by person_id
),

given as (
    select
        person_id as identifier,
        min(naturalised_on) as naturalised_on,
        min(source_file || ', line ' || source_line) as place
    from links
    group by person_id
)

select
    identifier,
    case
        when count(*) over person <= {{ most_identifiers }}
            then first_value(identifier) over (partition by lowest order by first_visa nulls last, identifier)
        else {{ stop_with(
            "min(place) over person || ': the links give this person more than " ~ most_identifiers
            ~ " identifiers, so a placeholder may be joining different people'"
        ) }}
    end as person_id,
    min(naturalised_on) over person as naturalised_on,
    count(first_visa) over person < count(*) over person as travels_without_leave
from reach_{{ most_identifiers }}
left join first_visas using (identifier)
left join given using (identifier)
window person as (partition by lowest)
