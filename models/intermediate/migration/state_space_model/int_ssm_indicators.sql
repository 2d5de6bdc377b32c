with counts as (
    select * exclude (vintage_dates, vintage_figures) replace (coalesce(indicator, 'border') as indicator)
    from {{ ref('stg_border_monthly') }}
    where count is not null
),

-- Border counts see mostly air travel. When its share falls, the same count stands for more travellers.
modes as (
    select
        month,
        direction,
        air_passengers / (air_passengers + surface_passengers) as air_share,
        first(air_share) over (partition by direction order by month) / air_share as adjustment
    from {{ ref('stg_travel_modes') }}
),

forms as (
    select
        *,
        'same' as form
    from counts
    union all
    select
        * replace (case when direction = 'in' then 'out' else 'in' end as direction),
        'opposite' as form
    from counts
    union all
    select
        counts.* replace (counts.count * coalesce(modes.adjustment, 1) as count),
        'mode_adjusted' as form
    from counts
    left join modes using (month, direction)
    where modes.month is not null
        or counts.month < (
            select min(earliest.month) from modes as earliest
            where earliest.direction = counts.direction
        )
)

select
    *,
    indicator || ':' || form as series
from forms
