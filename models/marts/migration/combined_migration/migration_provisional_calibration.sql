select
    direction,
    nationality,
    year,
    least(floor(chance * 10), 9) / 10 as chance_from,
    cast(sum(base) as double) as cases,
    {{ stable_sum('base * chance') }} / sum(base) as predicted_share,
    sum(events) / sum(base) as observed_share,
    {{ data_origin() }} as data_origin
from {{ ref('int_provisional_held_out') }}
group by direction, nationality, year, chance_from
