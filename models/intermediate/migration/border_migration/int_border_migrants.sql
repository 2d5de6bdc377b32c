{{ config(materialized='view') }}

with moves as (
    select
        *,
        -- Running leave hides a departure, until a year's absence shows it.
        case
            when direction = 'in' and is_immigration and not coalesce(abroad_since < qualifies_on, false)
                then stay_start
            when direction = 'out' and is_emigration then stay_end
            when direction = 'out' and abroad_since between qualifies_on and year_before_extract then abroad_since
        end as event_date
    from {{ border_stays() }}
    cross join (select year_before_extract from {{ ref('int_border_extract') }}) as border_extract
    cross join (values ('in'), ('out')) as directions (direction)
    where is_long_term
)

select
    moves.person_id,
    direction,
    {{ month_of('event_date') }} as month,
    event_date,
    event_date > year_before_extract as is_provisional,
    case when direction = 'in' then starts_by_proxy else ends_by_proxy end as is_dated_by_leave,
    {{ nationality_on('event_date') }} as nationality,
    {{ country_on('event_date') }} as country,
    reason,
    sex,
    birth_year,
    area_code
from moves
{{ with_links('moves.person_id') }}
where event_date is not null
