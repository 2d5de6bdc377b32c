{#- Above this share of the first year's emigrants, stays that may have been cut short make their months incomplete. -#}
{% set tolerated_share = 0.02 %}
{% set given_share = setting('vanished_resident_share') %}
{% set flow = 'nationality, direction' %}

with evidence as (
    select * from {{ ref('int_record_evidence') }}
    where source = 'border' and events is not null
),

months as (
    select
        {{ flow }},
        first_month,
        {{ months_from('first_month', 'last_month') }} as month
    from {{ ref('int_migration_sources') }}
    cross join (values ('in'), ('out')) as directions (direction)
    where source = 'border'
),

counted as (
    select
        {{ flow }},
        month,
        sum(people) as people
    from {{ ref('int_record_events') }}
    where source = 'border'
    group by {{ flow }}, month
),

misses as (
    select
        nationality,
        case when adjustment = 'missed_arrivals' then 'in' else 'out' end as direction,
        year,
        sum(events) as missed,
        sum(base + events) as crossings
    from evidence
    where starts_with(adjustment, 'missed')
    group by all
),

-- Missed crossings explain some of the migrants who are dated by their leave. The rest may not have moved at all.
unexplained as (
    select
        {{ flow }},
        sum(base) as settled,
        greatest(sum(events) / sum(base) - coalesce(sum(missed) / sum(crossings), 0), 0) as share
    from evidence
    left join misses using ({{ flow }}, year)
    where adjustment = 'dated_by_leave'
    group by {{ flow }}
),

-- Links that mostly match no record can have mended nothing.
links as (
    select
        {{ given_share is none }} and ({{ are_links_found() }}) is not true as is_unexamined
    from ({{ local_and_imported('quality', [ref('int_border_quality')]) }})
),

vanished as (
    select
        {{ flow }},
        is_unexamined,
        sum(events) / sum(base) as share,
        {% if given_share is none %}
            {{ fitted('vanished_resident_share') }}
            * case when is_unexamined then 1 else {{ fitted('unlinked_share') }} end
        {% else %}
            {{ given_share }}
        {% endif %} as still_here
    from evidence
    cross join links
    where adjustment = 'vanished'
    group by {{ flow }}, is_unexamined
),

cut_short as (
    select
        {{ flow }},
        month,
        sum(events) as people
    from evidence
    where adjustment = 'cut_short'
    group by {{ flow }}, month
)

select
    months.nationality,
    months.direction,
    months.month,
    cast(coalesce(counted.people, 0) as double) as counted,
    misses.crossings,
    misses.missed / misses.crossings as missed_share,
    -- Either kind of miss disturbs both flows.
    coalesce(sum(missed_share) over (partition by months.nationality, months.month), 0) as either_missed_share,
    unexplained.settled,
    coalesce(unexplained.share, 0) as unexplained_share,
    case when vanished.is_unexamined then vanished.share end as unexamined_share,
    cast(coalesce(vanished.share * vanished.still_here, 0) as double) as most_false_share,
    cast(coalesce(cut_short.people, 0) as double) as cut_short,
    coalesce(
        cut_short.people > 0 and sum(cut_short.people) over flow > {{ tolerated_share }} * coalesce(
            sum(counted.people) filter (where months.month < months.first_month + interval 12 month) over flow, 0
        ),
        false
    ) as is_incomplete
from months
left join cut_short using ({{ flow }}, month)
left join vanished using ({{ flow }})
left join counted using ({{ flow }}, month)
left join unexplained using ({{ flow }})
left join misses
    on months.nationality = misses.nationality and months.direction = misses.direction
    and year(months.month) = misses.year
window flow as (partition by months.nationality, months.direction)
