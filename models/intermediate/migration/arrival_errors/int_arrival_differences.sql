{% set replicates = 20 %}

with dates as (
    select
        person_id,
        indicator,
        case
            when min(arrival_date) = max(arrival_date) then min(arrival_date)
            else error(
                    min(source_file) || ', line ' || max(source_line) || ': line ' || min(source_line)
                    || ' gives this person another date for ' || indicator
                )
        end as arrival_date
    from {{ ref('stg_arrival_indicators') }}
    group by person_id, indicator
)

-- An indicator is paired with itself too, so that one which overlaps no other is not lost.
select
    earlier.indicator as first,
    later.indicator as second,
    cast(md5_number_lower(person_id) % {{ replicates }} as integer) as replicate,
    count(*) as people,
    cast(sum(earlier.arrival_date - later.arrival_date) as double) as total,
    cast(sum((earlier.arrival_date - later.arrival_date) * (earlier.arrival_date - later.arrival_date)) as double)
        as squares
from dates as earlier
inner join dates as later using (person_id)
where earlier.indicator <= later.indicator
group by all
