{{ config(materialized='view', tags=base_tags()) }}

with members as (
    select
        member_id,
        min(records.sex) as sex,
        min(records.date_of_birth) as date_of_birth,
        -- A rounded date of birth can fall on the wrong side of a census, so the member's events place the birth.
        case
            when min(event_date) filter (where event = 'birth') < min(records.date_of_birth) + interval 1 year
                then min(event_date)
            else least(min(records.date_of_birth), min(event_date))
        end as born_by
    from {{ ref('stg_ls_events') }} as records
    group by member_id
)

-- Census day moves by weeks. To keep cohorts whole, age is fixed at a member's first census, then rises by whole years.
select
    members.member_id,
    members.sex,
    censuses.census_year - least(
        date_sub('year', members.date_of_birth, censuses.census_day),
        case when censuses.previous_day is not null then {{ setting('census_interval') - 1 }} end
    ) as cohort
from members
asof inner join {{ ref('int_ls_censuses') }} as censuses on members.born_by <= censuses.census_day
