{{ config(tags=base_tags()) }}
{% set interval = setting('census_interval') %}

with records as (
    select * from {{ ref('stg_ls_events') }}
    where not exists (select 1 from {{ ref('stg_ls_counts') }})
),

members as (
    select
        member_id,
        min(records.sex) as sex,
        min(records.date_of_birth) as date_of_birth,
        -- A rounded date of birth can fall on the wrong side of a census, so the member's events place the birth.
        case
            when min(event_date) filter (where event = 'birth') < min(records.date_of_birth) + interval 1 year
                then min(event_date)
            else least(min(records.date_of_birth), min(event_date))
        end as born_by,
        min(records.sex) <> max(records.sex) or min(records.date_of_birth) <> max(records.date_of_birth) as is_mixed
    from records
    group by member_id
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

problems as (
    select
        records.source_line,
        {{ at_source('records') }} || case
            when members.is_mixed then 'this member''s rows disagree on sex or date of birth'
            when records.event = 'census' and records.event_date <> censuses.census_day
                then 'expected census day, which other rows give as ' || censuses.census_day
            else records.reject_reason
        end as problem
    from records
    inner join members using (member_id)
    left join censuses on year(records.event_date) = censuses.census_year
),

histories as (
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
    from records
    inner join
        censuses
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
),

decades as (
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
),

-- Census day moves by weeks. To keep cohorts whole, age is fixed at a member's first census, then rises by whole years.
cohorts as (
    select
        members.member_id,
        members.sex,
        censuses.census_year - least(
            date_sub('year', members.date_of_birth, censuses.census_day),
            case when censuses.previous_day is not null then {{ interval - 1 }} end
        ) as cohort
    from members
    asof inner join censuses on members.born_by <= censuses.census_day
),

counted as (
    select
        decades.census_year,
        cohorts.sex,
        least(greatest(decades.census_year - cohorts.cohort, 0) // 5 * 5, {{ setting('ls_top_age') }}) as age_from,
        decades.* exclude (census_year)
    from decades
    inner join cohorts using (member_id)
),

-- Records list every member, so a cell with none is a true zero.
grid as (
    select
        censuses.census_year,
        sexes.sex,
        ages.age_from
    from censuses
    cross join (values ('female'), ('male')) as sexes (sex)
    cross join generate_series(0, {{ setting('ls_top_age') }}, 5) as ages (age_from)
),

exits_recorded as (
    select least((max(records.event_date) - max(previous_day)) / (max(census_day) - max(previous_day)), 1) as share
    from records
    cross join censuses
    where records.event in ('death', 'emigration') and censuses.next_year is null
)

select
    census_year,
    sex,
    age_from,
    count(*) filter (where is_found and not is_first_found) as found,
    count(*) filter (where is_first_found) as first_found,
    {% for origin in ['continuing', 'first_found', 'immigrant', 'birth'] %}
        count(*) filter (where origin = '{{ origin }}' and has_left) as {{ origin }}_exits,
    {% endfor %}
    count(*) filter (where origin = 'immigrant') as immigrants,
    count(*) filter (where origin = 'birth') as births,
    {% for origin, name in [('continuing', 'continuing'), ('immigrant', 'immigrants'), ('birth', 'births')] %}
        count(*) filter (where origin = '{{ origin }}' and not (has_left or is_found)) as {{ name }}_lost,
    {% endfor %}
    -- A complete file's last exit may still fall some days short of the census.
    (select case when share < 0.99 then share else 1 end from exits_recorded) as exits_recorded
from grid
left join counted using (census_year, sex, age_from)
where {{ refuse('problems', 'source_line') }}
group by census_year, sex, age_from
