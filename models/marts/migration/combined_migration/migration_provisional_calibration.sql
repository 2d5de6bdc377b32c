with latest_resolved as (
    select * from {{ ref('int_provisional_held_out') }}
    where events is not null
    qualify year = max(year) over (partition by direction, nationality)
)

select
    direction,
    nationality,
    year,
    least(floor(chance * 10), 9) / 10 as chance_from,
    cast(sum(base) as double) as cases,
    {{ stable_sum('base * chance') }} / sum(base) as predicted_share,
    sum(events) / sum(base) as observed_share,
    {{ data_origin() }} as data_origin
from latest_resolved
group by direction, nationality, year, chance_from
