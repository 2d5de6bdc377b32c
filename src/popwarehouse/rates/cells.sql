{#- `cells`: events and people by period, area, sex and band. A year appears once for each pooled period that holds it. -#}
{% set further = by | join(', ') ~ (', ' if by else '') %}
{% set matched = ((own_by or []) + ['year', 'sex', 'age_from']) | join(', ') %}
{% set key = further ~ 'first_year, sex, area_code' %}

{#- Counts in the bands that `starts` begin, beside the people that they are set over. -#}
{% macro beside_people(counts, starts) %}
    with built as (
        select *, year(period_end) as year, coalesce(age_to, 125) as last_age
        from {{ with_population(counts, period_type, by + ['first_year'], bands=starts, events_per_person='events_each') }}
        where age_from between {{ youngest }} and {{ oldest }}
    )
    {% if own_by is not none %}
        ,

        -- A band has people only if the user's rows fill it.
        own as (
            select {{ matched | replace('age_from', 'bands.age_from') }}, area_code, {{ complete_sum('events') }} as people
            from (
                select *, 1 as weight from supplied
                union all
                select * replace ('persons' as sex), 0.5 from supplied
                where sex <> 'unstated'
                qualify not bool_or(sex = 'persons') over (partition by {{ (own_by + ['year', 'area_code']) | join(', ') }})
            ) as given
            inner join (select distinct age_from, last_age from built) as bands
                on given.age_from >= bands.age_from and given.age_to <= bands.last_age
            group by all
            having sum(weight * (given.age_to + 1 - given.age_from)) = max(bands.last_age + 1 - bands.age_from)
        ),

        of_parts as (
            select {{ matched }}, area_code, {{ complete_sum('share * people') }} as people
            from (select distinct {{ matched }}, area_code from built)
            inner join sources using (year, area_code)
            left join (select * rename (area_code as source_code) from own) using ({{ matched }}, source_code)
            group by all
        )
    {% endif %}

    select built.* replace (
        {% if own_by is not none %}
            'supplied' as population_status,
            if(coalesce(own.people, of_parts.people) is null, '{{ lacking }}', null) as denominator_problem,
            coalesce(own.people, of_parts.people)
        {% else %}
            population
        {% endif %}
        {{ '* months.part' if month }} as population
    )
    from built
    {% if month %} inner join months using (year, {{ month }}) {% endif %}
    {% for name in ['own', 'of_parts'] if own_by is not none %} left join {{ name }} using ({{ matched }}, area_code) {% endfor %}
{% endmacro %}

{#- Every series' people in other bands than the counts have. -#}
{% macro people(starts, of_sexes) %}
    {{ beside_people(
        '(select distinct ' ~ further ~ 'first_year, period_end, area_code, unnest(' ~ of_sexes
        ~ ') as sex, 0 as age, 0 as events, 1 as events_each from dated)', starts
    ) }}
{% endmacro %}

create or replace table banded as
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

create or replace table gathered as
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

create or replace view dated as select *, make_date(year::integer, {{ last_day }}) as period_end from gathered;

create or replace table life_cells as {{ beside_people('dated', edges) }};

-- Counts with no ages stand in the first band. They serve for any measure that needs only their sum.
create or replace table ageless as
select distinct {{ further }} first_year, sources.area_code
from counts
inner join sources using (year)
inner join pools using (year)
where is_ageless and counts.area_code = source_code;

{% if are_births %}
    create or replace table women as
    select {{ key }}, {{ complete_sum('population') }} as women from ({{ people([0, 15, 45], sexes) }}) where age_from = 15 group by all;
{% endif %}

{% if rated %}
    -- The reference keeps its own bands, since only the sum of the events is set against it.
    create or replace table expected as
    with by_sex as (
        select {{ key }}, {{ complete_sum('population * rate') }} / {{ per }} as expected
        from (
            select banded.*, {{ 'if(banded.age_from >= 45, coalesce(given.events, 0), given.events)' if are_births else 'given.events' }} as rate
            from ({{ people(rated.edges, rated.sexes) }}) as banded
            left join reference_rates as given
                on banded.age_from >= given.age_from and least(last_age, {{ oldest }}) <= given.age_to
                {% for column in rated.by + ['year', 'sex'] %} and banded.{{ column }} = given.{{ column }} {% endfor %}
        )
        group by all
    )

    from by_sex
    {% if rated.sexes == ['female', 'male'] %}
        union all
        select {{ further }} first_year, 'persons', area_code, {{ complete_sum('expected') }} from by_sex group by all
    {% endif %};
{% endif %}

-- Only a life table parts infants from other young children.
create or replace view cells as
select * replace (
    if(age_from = 1 and {{ joins_infants }}, 0, age_from) as age_from,
    if(age_from = 0 and {{ joins_infants }}, {{ edges[2] - 1 if joins_infants else 0 }}, age_to) as age_to
)
from life_cells;
