{% set by_presence, by_visas = presence_cases(), visa_period_cases() %}

with cases as (
    select
        *,
        {{ days_between('left_on', 'as_at') }} / 7 as weeks,
        {{ days_between('as_at', 'leave_ends') }} / 365.25 as years_left,
        {{ days_between('stay_start', 'as_at') }} / 365.25 as years_here
    from ({{ by_presence if follows_presence() else by_visas }}) as cases
)

select
    'border' as source,
    direction,
    {{ nationality_on('event_date') }} as nationality,
    year_before,
    cast(year(as_at) as integer) as year,
    {{ month_of('event_date') }} as month,
    rule,
    {{ final_year_step('is_counted', 'leave_ends = ' ~ never()) }} as step,
    reason,
    case
        when not is_running and is_abroad then 'leave_ended'
        when not is_running then 'overstaying'
        when left_on is null then 'here'
        else 'abroad'
    end as whereabouts,
    coalesce({{ age_group_from('weeks', [0, 1, 2, 3, 4, 6, 9, 13, 20, 26, 35, 44]) }}, 0) as weeks_abroad,
    case
        when leave_ends < {{ add_months('qualifies_on', -2) }} then 'too_short'
        when leave_ends < {{ add_days('qualifies_on', -7) }} then 'just_short'
        -- A leap day can put a one-year visa on either side of the line.
        when leave_ends < {{ add_months('qualifies_on', 1) }} then 'borderline'
        when leave_ends = {{ never() }} then 'indefinite'
        when years_left < 0.1 then 'weeks'
        when years_left < 1 then 'months'
        else 'years'
    end as leave_left,
    {{ age_group_from('years_here * 12', [0, 2, 4, 6, 8, 10, 12, 24, 36, 60]) }} as stay_length,
    -- Only the real extract is broken down, and traits would multiply the earlier ones' rows.
    case when years_before = 0 then {{ country_on('event_date') }} end as country,
    case when years_before = 0 then sex end as sex,
    case when years_before = 0 then {{ age_on('event_date') }} end as age,
    case when years_before = 0 then area_code end as area_code,
    count(*) as base,
    cast(sum(case when years_before = 0 then null when is_migrant then 1 else 0 end) as bigint) as events
from cases
{{ with_links('cases.person_id') }}
group by all
