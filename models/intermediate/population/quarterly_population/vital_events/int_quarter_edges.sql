{% set previous_end = quarters_after('quarter_end', -1) %}

with quarters as (
    select quarter_end from {{ ref('stg_births') }}
    union
    select quarter_end from {{ ref('stg_death_registrations') }}
)

select
    quarter_end,
    quarter_end - {{ previous_end }} as days,
    {% if setting('closed_day_adjustment') %}
        closed_days_at_end('{{ setting("holiday_calendar") }}', {{ previous_end }}) as closed_before_start,
        closed_days_at_end('{{ setting("holiday_calendar") }}', quarter_end) as closed_at_end
    {% else %}
    0 as closed_before_start,
    0 as closed_at_end
{% endif %}
from quarters
