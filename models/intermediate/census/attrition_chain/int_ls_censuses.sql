{{ config(tags=base_tags()) }}
{% set interval = setting('census_interval') %}

with records as (
    select * from {{ ref('stg_ls_events') }}
    where not exists (select 1 from {{ ref('stg_ls_counts') }})
),

census_days as (
    select
        year(event_date) as census_year,
        mode(event_date order by event_date) as census_day
    from records
    where event = 'census' and year(event_date) >= {{ (setting('ls_base_census') or 0) - interval }}
    group by all
),

censuses as (
    select
        *,
        lag(census_day) over (order by census_year) as previous_day,
        lead(census_year) over (order by census_year) as next_year
    from census_days
),

mixed_members as (
    select member_id from records
    group by member_id
    having min(sex) <> max(sex) or min(date_of_birth) <> max(date_of_birth)
),

problems as (
    select
        records.source_line,
        {{ at_source('records') }} || case
            when mixed_members.member_id is not null then 'this member''s rows disagree on sex or date of birth'
            when records.event = 'census' and records.event_date <> censuses.census_day
                then 'expected census day, which other rows give as ' || censuses.census_day
            else records.reject_reason
        end as problem
    from records
    left join mixed_members using (member_id)
    left join censuses on year(records.event_date) = censuses.census_year
),

exits_recorded as (
    select least((max(records.event_date) - max(previous_day)) / (max(census_day) - max(previous_day)), 1) as share
    from records
    cross join censuses
    where records.event in ('death', 'emigration') and censuses.next_year is null
)

select
    *,
    -- A complete file's last exit may still fall some days short of the census.
    (select case when share < 0.99 then share else 1 end from exits_recorded) as exits_recorded
from censuses
where {{ refuse('problems', 'source_line') }}
