{% set by_presence, by_visas = presence_outcomes(), visa_period_outcomes() %}

select
    'border' as source,
    adjustment,
    direction,
    {{ nationality_on('coalesce(event_date, as_at)') }} as nationality,
    reason as category,
    cast(stay_years as integer) as stay_years,
    cast(year(as_at) as integer) as year,
    {{ month_of('event_date') }} as month,
    count(*) as base,
    cast(sum(case when years_before = 0 then null when is_event then 1 else 0 end) as bigint) as events
from ({{ by_presence if follows_presence() else by_visas }}) as outcomes
{{ with_links('outcomes.person_id') }}
group by all
