with extracts as (
    {{ earlier_extracts(ref('int_border_extract')) }}
),

-- Only crossings up to an extract's own date may describe its cases.
latest_crossings as (
    select
        crossings.person_id,
        crossings.period_start,
        extracts.years_before,
        max(case when crossings.is_arrival then crossings.crossing_date end) as arrived_on,
        max(case when not crossings.is_arrival then crossings.crossing_date end) as departed_on
    from {{ ref('int_period_crossings') }} as crossings
    inner join extracts on crossings.crossing_date > extracts.year_before and crossings.crossing_date <= extracts.as_at
    group by crossings.person_id, crossings.period_start, extracts.years_before
),

states as (
    select
        *,
        case
            when not is_running then least(gone_on, leave_ends)
            when departed_on > coalesce(arrived_on, year_before) then departed_on
        end as left_on
    from {{ ref('int_border_views') }}
    left join latest_crossings using (person_id, period_start, years_before)
),

cases as (
    select
        *,
        case when direction = 'in' then stay_start else left_on end as event_date,
        case
            when direction = 'out' and resumed_on <= as_at then 'not_migrant'
            when direction = 'out' then 'open'
            when coalesce(left_on, as_at) >= qualifies_on then 'migrant'
            when is_running then 'open'
            else 'not_migrant'
        end as rule,
        case when direction = 'in' then gone_on >= qualifies_on else gone_on <= as_at and resumed_on is null end
            as is_migrant,
        {{ days_between('left_on', 'as_at') }} / 7 as weeks,
        {{ days_between('as_at', 'leave_ends') }} / 365.25 as years_left,
        {{ days_between('stay_start', 'as_at') }} / 365.25 as years_here
    from states
    cross join (values ('in'), ('out')) as directions (direction)
    where case
            when direction = 'in'
                then stay_start > year_before
                    and not follows_residence
                    and coalesce(arrived_on, departed_on) is not null
            else left_on >= qualifies_on
        end
)

select
    'border' as source,
    direction,
    nationality,
    year_before,
    cast(year(as_at) as integer) as year,
    {{ month_of('event_date') }} as month,
    rule,
    reason,
    case when not is_running then 'leave_ended' when left_on is null then 'here' else 'abroad' end as whereabouts,
    coalesce({{ age_group_from('weeks', [0, 1, 2, 3, 4, 6, 9, 13, 20, 26, 35, 44]) }}, 0) as weeks_abroad,
    case
        when leave_ends < qualifies_on then 'too_short'
        when leave_ends = {{ never() }} then 'indefinite'
        when years_left < 0.1 then 'weeks'
        when years_left < 1 then 'months'
        else 'years'
    end as leave_left,
    {{ age_group_from('years_here * 12', [0, 2, 4, 6, 8, 10, 12, 24, 36, 60]) }} as stay_length,
    count(*) as base,
    cast(sum(case when years_before = 0 then null when is_migrant then 1 else 0 end) as bigint) as events
from cases
group by all
