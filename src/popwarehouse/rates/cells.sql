{#- `cells`: events and people by period, area, sex and band. A year appears once for each pooled period that holds it. -#}
{% set further = by | join(', ') ~ (', ' if by else '') %}

create table banded as
with sexed as (
    select *, bool_or(sex = 'persons') over place as has_persons, bool_and(sex = 'persons') over place as is_unsplit
    from counts
    window place as (partition by {{ further }} year, area_code)
),

series as (
    from sexed where sex <> 'unstated'
    union all
    select * replace ('persons' as sex) from sexed where not has_persons and {{ 'persons' in sexes }}
    -- Where only persons are given, the sexes are not known to be 0.
    union all
    select sexed.* replace (split.sex as sex, if(events = 0, 0, null) as events)
    from sexed, (select distinct sex from counts where sex in ('female', 'male')) as split
    where is_unsplit
)

select
    {{ further }} first_year, year, area_code, sex, age, events_each,
    {{ complete_sum('events') }} as events
from (
    select
        *,
        {{ age_group_from('age_from', edges) }} as age,
        -- Someone's events are not independent of those that they have in other years of a pooled period.
        case
            when person_id is null then coalesce(events_per_person, 1)
            else greatest({{ stable_sum('events', 'partition by ' ~ further ~ 'first_year, sex, person_id') }}, 1)
        end as events_each
    from series
    inner join pools using (year)
    where age_from between {{ youngest }} and {{ oldest }}
)
group by all;

create table gathered as
select
    {{ further }} first_year, year, sources.area_code, sex, age, events_each,
    {{ complete_sum('events * share') }} as events
from banded
inner join sources using (year)
where banded.area_code = source_code and sources.area_code <> ''
group by all
-- Every area is in every year. It has no events unless it has rows, and is not known in a year that its parts do not cover.
union all by name
select kinds.*, first_year, pools.year, areas.area_code, {{ youngest }} as age, 1 as events_each,
    if(covered_years.year is null, null, 0) as events
from (select distinct {{ further }} unnest({{ sexes }}) as sex from counts) as kinds
cross join pools
cross join (select distinct area_code from sources where area_code <> '') as areas
left join (select distinct year, area_code from sources) as covered_years
    on pools.year = covered_years.year and areas.area_code = covered_years.area_code;

create view dated as select *, make_date(year::integer, {{ last_day }}) as period_end from gathered;

create table life_cells as
from {{ with_population('dated', period_type, by + ['first_year'], bands=edges, events_per_person='events_each') }}
where age_from between {{ youngest }} and {{ oldest }};

-- Only a life table parts infants from other young children.
create view cells as
select * replace (
    if(age_from = 1 and {{ joins_infants }}, 0, age_from) as age_from,
    if(age_from = 0 and {{ joins_infants }}, {{ edges[2] - 1 if joins_infants else 0 }}, age_to) as age_to
)
from life_cells;
