{% set leave, periods, edges = ref('int_border_leave'), ref('int_visa_periods'), ref('int_period_edges') %}

with visas as (
    select
        visa_type,
        count(*) as copies,
        bool_or(reason = 'out_of_scope') as is_visit,
        bool_or(is_known_route) as is_known_route
    from {{ ref('int_visas') }}
    where reject_reason is null
    group by person_id, visa_type, start_date, end_date
),

crossing_days as (
    select
        person_id,
        crossing_date,
        count(*) as copies,
        case when min(direction) = max(direction) then 1 else 2 end as crossings
    from {{ ref('int_crossings') }}
    group by person_id, crossing_date
),

placed_days as (
    select
        crossing_days.*,
        case
            when crossing_days.crossing_date > border_extract.extract_date then 'late'
            when held.person_id is null then 'no_visa'
            else 'used'
        end as fate,
        border_extract.year_before_extract
    from crossing_days
    cross join {{ ref('int_border_extract') }} as border_extract
    left join {{ leave if follows_presence() else periods }} as held
        on crossing_days.person_id = held.person_id
        and {{ follows_presence() or 'crossing_days.crossing_date between held.period_start and held.period_end' }}
),

identifiers as (
    select count(recorded.person_id) > 0 as is_found
    from {{ ref('int_linked_identifiers') }} as linked
    left join (
        select person_id from {{ ref('stg_visas') }}
        union all
        select person_id from {{ ref('stg_border_crossings') }}
    ) as recorded on linked.identifier = recorded.person_id
    group by linked.identifier
),

counts as (
    {{ quality_counts(ref('int_visas'), {'visas_read': 'count(*)', 'visas_rejected': 'count(reject_reason)'}) }}
    union all
    {{ quality_counts('visas', {
        'visas_duplicated': 'sum(copies - 1)', 'visas_for_visits': 'count_if(is_visit)',
        'visas_used': 'count_if(not is_visit)'
    }) }}
    union all
    {{ quality_counts(
        ref('stg_border_crossings'), {'crossings_read': 'count(*)', 'crossings_rejected': 'count(reject_reason)'}
    ) }}
    union all
    {{ quality_counts('placed_days', {
        'crossings_duplicated': 'sum(copies - crossings)',
        'crossings_after_extract': "sum(case when fate = 'late' then crossings end)",
        'crossings_without_visa': "sum(case when fate = 'no_visa' then crossings end)",
        'crossings_used': "sum(case when fate = 'used' then crossings end)",
        'days_with_both_directions': 'count_if(crossings = 2)',
        'recent_months_with_crossings': 'bit_count(bit_or(case when crossing_date > year_before_extract'
            ~ " and fate <> 'late' then cast(power(2, month(crossing_date)) as integer) end))"
    }) }}
    union all
    {{ quality_counts(ref('stg_linked_identifiers'), {'links_rejected': 'count(reject_reason)'}) }}
    union all
    {{ quality_counts('identifiers', {
        'identifiers_linked': 'count(*)', 'identifiers_not_found': 'count_if(not is_found)'
    }) }}
    union all
    {{ quality_counts(ref('int_commuting_spells'), {
        'commuters_living_here': 'count(distinct case when lives_here then person_id end)',
        'commuters_living_abroad': 'count(distinct case when not lives_here then person_id end)'
    }) }}
    union all
    {% if not follows_presence() %}
        {{ quality_counts(periods ~ ' left join ' ~ edges ~ ' using (person_id, period_start)', {
            'periods': 'count(*)', 'periods_unused': 'count_if(has_same_day_edge is null)',
            'periods_with_same_day_edge': 'count_if(has_same_day_edge)'
        }) }}
        union all
    {% endif %}
    select
        'unknown_route_' || visa_type as measure,
        count(*) as records
    from visas
    where not is_known_route
    group by visa_type
    union all
    {{ quality_counts(ref('int_border_span'), {
        'run_in_months': 'max(round(' ~ days_between('records_from', 'first_month') ~ ' / 30.44))',
        'run_in_for_want_of_visas': 'count_if(lacks_earlier_visas)'
    }) }}
    union all
    {{ quality_counts(border_stays(), {
        'stays': 'count(*)', 'stays_long_term': 'count_if(is_long_term)',
        'stays_started_by_proxy': 'count_if(starts_by_proxy)', 'stays_ended_by_proxy': 'count_if(ends_by_proxy)',
        'stays_with_indefinite_leave': 'count_if(stay_end is null)',
        'stays_abroad_with_leave_running': 'count(abroad_since)',
        'stays_continuing_a_residence': 'count_if(is_long_term and follows_residence)'
    }) }}
)

select
    'border' as source,
    measure,
    records
from counts
where exists (select 1 from {{ ref('int_visas') }})
