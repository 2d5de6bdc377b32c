{{ config(tags=base_tags()) }}
{% set interval, top_age = setting('census_interval'), setting('ls_top_age') %}
{% set exits = ['continuing_exits', 'first_found_exits', 'immigrant_exits', 'birth_exits'] %}
{% set losses = ['continuing_lost', 'immigrants_lost', 'births_lost'] %}

with counts as (
    select
        *,
        1 as exits_recorded,
        'ls_counts' as counts_source
    from {{ ref('stg_ls_counts') }}
    union all by name
    select
        *,
        'ls_events' as counts_source
    from {{ ref('int_ls_member_counts') }}
),

span as (
    select
        coalesce({{ setting('ls_base_census') or 'null' }}, min(census_year) + {{ interval }}) as base_year,
        greatest(max(census_year), base_year) as latest_year,
        greatest(max(age_from), {{ top_age }}) as highest_group,
        coalesce({{ setting('ls_latest_exits_recorded') or 'null' }}, max(exits_recorded)) as latest_exits_recorded,
        max(counts_source) as counts_source
    from counts
    having count(*) > 0
),

grid as (
    select
        years.census_year,
        sexes.sex,
        ages.age_from
    from span
    cross join generate_series(span.base_year - {{ interval }}, span.latest_year, {{ interval }}) as years (census_year)
    cross join (values ('female'), ('male')) as sexes (sex)
    cross join generate_series(0, span.highest_group, 5) as ages (age_from)
),

-- A count may be blank only where it cannot be anything but zero, or is never used.
problems as (
    select
        census_year,
        sex,
        age_from,
        coalesce({{ at_source('counts') }}, span.counts_source || ': ') || {{ ls_cell_name() }} || case
            when counts.found is null
                then 'the ' || census_year || ' census is missing'
                    || case when age_from > 70 then ' (if the ages end earlier, lower ls_top_age)' else '' end
            when census_year < span.base_year then null
            when (census_year - span.base_year) % {{ interval }} <> 0
                then 'expected censuses {{ interval }} years apart (the var census_interval)'
            when
                age_from < {{ interval }} and (births is null or birth_exits is null)
                then 'births or birth_exits is blank'
            when age_from >= {{ interval }} and births > 0 then 'births in the decade cannot be this old'
            when age_from >= {{ interval }} and continuing_exits is null then 'continuing_exits is blank'
            when age_from >= {{ interval }} and census_year > span.base_year and first_found_exits is null
                then 'first_found_exits is blank'
            when census_year < span.latest_year and first_found is null then 'first_found is blank'
            when immigrants is null or immigrant_exits is null then 'immigrants or immigrant_exits is blank'
            when census_year = span.base_year
                and immigrants_lost
                + case when age_from < {{ interval }} then births_lost else continuing_lost end is null
                then 'this is the base decade, so its members lost are needed'
            when span.latest_exits_recorded <= 0 and census_year = span.latest_year then 'no exit is recorded'
        end as problem
    from grid
    full join counts using (census_year, sex, age_from)
    cross join span
)

select
    cast(census_year as integer) as census_year,
    sex,
    cast(least(counts.age_from, {{ top_age }}) as integer) as age_from,
    span.counts_source,
    cast(case when census_year = span.latest_year then span.latest_exits_recorded else 1 end as double)
        as share_of_exits,
    {% for name in ['found', 'first_found', 'immigrants', 'births'] + losses + exits %}
        {{ stable_sum('coalesce(' ~ name ~ ', 0)') }} {{ '/ share_of_exits' if name in exits }}
            as {{ name }},

    {% endfor %}
    bool_and(
        counts.immigrants_lost
        + case when counts.age_from < {{ interval }} then counts.births_lost else counts.continuing_lost end is not null
    ) as has_losses,
    census_year = span.base_year as is_base
from grid
left join counts using (census_year, sex, age_from)
cross join span
where {{ refuse('problems', 'census_year, sex, age_from') }}
group by
    census_year, sex, least(counts.age_from, {{ top_age }}), span.counts_source, span.base_year, span.latest_year,
    span.latest_exits_recorded
