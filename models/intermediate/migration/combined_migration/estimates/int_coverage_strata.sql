with events as (
    select
        *,
        {{ tax_year_of_month('month') }} as year
    from {{ ref('int_record_events') }}
    -- RAPID has no children.
    where nationality <> 'british' and coalesce(age, 16) >= 16
),

sources as (
    select
        source,
        {{ is_carried('sex', 'abs(people)') }} as has_sex,
        {{ is_carried('age', 'abs(people)') }} as has_age,
        max(first_month) as first_month,
        max(last_month) as last_month
    from events
    group by source
),

carried as (
    select
        bool_and(has_sex) as has_sex,
        bool_and(has_age) as has_age,
        max(first_month) as first_month,
        max(last_month) filter (where source = 'border') - interval 12 month as border_settled,
        max(year(last_month)) filter (where source = 'rapid') as rapid_ends
    from sources
)

select
    events.year,
    events.direction,
    case when carried.has_sex then coalesce(events.sex, 'unknown') else 'both' end as sex,
    case when carried.has_age then {{ adult_age_group('events.age') }} end as age_from,
    coalesce(sum(people) filter (where source = 'border' and nationality = 'non_eu'), 0) as border_non_eu,
    coalesce(sum(people) filter (where source = 'rapid' and nationality = 'non_eu'), 0) as rapid_non_eu,
    coalesce(sum(people) filter (where source = 'rapid' and nationality = 'eu'), 0) as rapid_eu
from events
cross join carried
-- Only years that both sources have settled. Otherwise lateness would pass for poor coverage.
where make_date(events.year - 1, 4, 1) >= carried.first_month and make_date(events.year, 3, 1) <= carried.border_settled
    and events.year <= carried.rapid_ends - case when events.direction = 'in' then 3 else 1 end
group by all
