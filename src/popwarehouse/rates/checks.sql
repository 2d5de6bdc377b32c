{#- `doubts`: what is odd about each value's counts, in words. Those that have a line of the file are faults. -#}
{% set further = by | join(', ') ~ (', ' if by else '') %}

create or replace table doubts as
with yearly as (
    select
        {{ further }} value, year, area_code,
        {{ complete_sum('events') }} as events,
        min(source_line) as line,
        bool_and(is_gap) as is_gap
    from counts
    where is_counted
    group by all
),

-- Each year beside the one before it, or the first beside the second, in the areas that have rows in both.
beside_another as (
    select own.value, own.year, near, {{ stable_sum('own.events') }} as events, {{ stable_sum('other.events') }} as usual
    from yearly as own
    inner join (
        select year, coalesce(lag(year) over (order by year), lead(year) over (order by year)) as near from years
    ) using (year)
    inner join yearly as other using ({{ further }} area_code)
    where other.year = near and own.events + other.events is not null
    group by all
),

wholes as (
    select
        whole.value, whole.year, whole.area_code, whole.line, whole.events,
        {{ stable_sum('share * part.events') }} as summed,
        count(part.events) = count(*) as has_every_part
    from yearly as whole
    inner join members using (year, area_code)
    left join yearly as part
        on whole.year = part.year and atom = part.area_code
        {% for column in by %} and whole.{{ column }} = part.{{ column }} {% endfor %}
    where atom <> whole.area_code
    group by all
),

-- A few old people's deaths can outnumber a small area's estimate of them, so there is a margin.
crowded as (
    select value, year, area_code, line, summed.events, population, age_from
    from (
        select {{ further }} year, area_code, age_from, sum(events) as events, sum(population) as population
        from aged_cells
        group by {{ further }} first_year, year, area_code, sex, age_from
        having sum(events) > 2 * sum(population) + 20
        union all
        select {{ further }} year, area_code, null, sum(events), sum(population)
        from cells
        group by {{ further }} first_year, year, area_code, sex
        having sum(events) > sum(population) + 20
    ) as summed
    inner join yearly using ({{ further }} year, area_code)
    qualify row_number() over (partition by value order by line, age_from nulls first, summed.events desc) = 1
),

empty as (
    select kinds.value, area_name, area_name || ' in ' || sources.year as place, usual
    from sources
    inner join places using (area_code)
    inner join (
        select {{ further }} value, named.area_code, max(if(named.area_code = own.area_code, usual, 0)) as usual
        from (select {{ further }} value, area_code, avg(events) as usual from yearly group by all) as own
        cross join named
        group by all
    ) as kinds using (area_code)
    anti join yearly using ({{ further }} year, area_code)
    where area_code = source_code
),

one_sex as (
    select distinct value, area_name
    from counts
    inner join places using (area_code)
    where sex in ('female', 'male') and {{ 'female' in sexes and 'male' in sexes }}
    group by {{ further }} value, year, area_code, area_name
    having sum(events) >= 30 and count(distinct sex) = 1
)

select
    value,
    null::bigint as line,
    format(
        '{} has {:,.0f} events against {:,.0f} in {}. If that is only part of a year, its rates are too low, because it is '
        || 'set over a whole one.', year, events, usual, near
    ) as message
from beside_another
where events < 0.8 * usual and usual - events > 4 * sqrt(usual + events)
union all
(
    select value, null, format(
        'Line {}: {} has {:,.10g} events in {}, but the areas in it add up to {:,.10g}. Each is used as it stands.',
        line, area_name, events, year, summed
    )
    from wholes
    inner join places using (area_code)
    where summed > events + 0.5 or (has_every_part and summed < events - 0.5)
    qualify row_number() over (partition by value order by line) = 1
)
union all
select
    value,
    if({{ is_once_only }}, line, null),
    format(
        '{} has {:,.0f} events in {} among {:,.0f} people{}', area_name, events, year, population,
        coalesce(' in the band from age ' || age_from, '')
    ) || '{{ ", which is impossible; check the count and its area" if is_once_only else ". Check the count, unless people can have several." }}'
from crowded
inner join places using (area_code)
where {{ is_once_only }} or (age_from is null and not {{ knows_people }})
union all
select
    value,
    null,
    'There are no rows for ' || {{ listed('place') }} || ', which is taken to mean no events.' || if(
        max(usual) >= 10,
        format(' {} has {:,.0f} in a usual year, so rows may be missing.', first(area_name order by usual desc, place), max(usual)),
        ''
    )
from empty
group by value
having max(usual) >= 10 or {{ not by }}
union all
select value, null, 'An area and year with no rows of that value is taken to have had no events.'
from empty
group by value
having coalesce(max(usual), 0) < 10 and {{ by | length > 0 }}
union all
select value, null, 'It has no rows for some areas or years in which many would be expected, so its rates there are blank. '
    || 'Add a row of 0 if there were no events.'
from yearly
where is_gap {% if month %} and (year, {{ month }}) in (select year, {{ month }} from months where is_given) {% endif %}
group by value
union all
select
    value,
    null,
    'In some year, ' || {{ listed('area_name') }} || ' had 30 or more events of one sex and no rows for the other, '
    || 'which is taken to mean no events.'
from one_sex
group by value
union all
select value, null, 'In ' || {{ listed('area_name', 4) }} || ', some rates are blank. {{ lacking }}'
from yearly
semi join (from cells where population is null and {{ own_by is not none }}) using ({{ further }} year, area_code)
inner join places using (area_code)
group by value;

insert into forecast_years select distinct year from cells where population_status = 'forecast';
