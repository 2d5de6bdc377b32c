{{ config(materialized='view', tags=base_tags()) }}

with histories as (
    select
        records.member_id,
        censuses.census_year,
        censuses.next_year,
        censuses.previous_day is null as is_opening,
        bool_or(event = 'census') as is_found,
        bool_or(event = 'birth') as is_born,
        -- Someone who left and came back within the decade is neither an exit nor an entry.
        coalesce(
            min(event_date) filter (where event in ('immigration', 're_entry'))
            <= coalesce(min(event_date) filter (where event = 'emigration'), censuses.census_day),
            false
        ) as has_arrived,
        not is_found and (bool_or(event = 'death') or coalesce(
            max(event_date) filter (where event = 'emigration')
            >= coalesce(max(event_date) filter (where event in ('immigration', 're_entry')), censuses.previous_day),
            false
        )) as has_left
    from {{ ref('stg_ls_events') }} as records
    inner join {{ ref('int_ls_censuses') }} as censuses
        on records.event_date between coalesce(censuses.previous_day + 1, censuses.census_day) and censuses.census_day
    group by records.member_id, censuses.census_year, censuses.next_year, censuses.previous_day, censuses.census_day
),

presence as (
    select
        *,
        is_found and not (is_opening or is_born or has_arrived) and census_year = min(census_year) filter (
            where is_found or is_born or has_arrived
        ) over (partition by member_id) as is_first_found
    from histories
)

select
    coalesce(this.member_id, earlier.member_id) as member_id,
    coalesce(this.census_year, earlier.next_year) as census_year,
    coalesce(this.is_found, false) as is_found,
    coalesce(this.is_first_found, false) as is_first_found,
    coalesce(this.has_left, false) as has_left,
    case
        when earlier.is_first_found then 'first_found'
        when earlier.is_found then 'continuing'
        when this.is_born then 'birth'
        when this.has_arrived then 'immigrant'
    end as origin
from presence as this
full join (
    select * from presence
    where is_found and next_year is not null
) as earlier
    on this.member_id = earlier.member_id and this.census_year = earlier.next_year
