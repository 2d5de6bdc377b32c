{% set by_presence, by_visas = presence_events(), visa_period_events() %}

select
    'border' as source,
    first_month,
    last_month,
    {{ month_of('event_date') }} as month,
    direction,
    step,
    {{ nationality_on('event_date') }} as nationality,
    {{ country_on('event_date') }} as country,
    reason,
    sex,
    {{ age_on('event_date') }} as age,
    area_code,
    cast(sum(sign) as bigint) as people
from ({{ by_presence if follows_presence() else by_visas }}) as events
{{ with_links('events.person_id') }}
cross join {{ ref('int_border_span') }}
where event_date is not null
group by all
