{% set series = 'measure, area_code, given_sex, age, is_dated, is_built_in' %}

with years as (
    select distinct year from {{ ref('int_projected_cells') }}
),

cells as materialized (
    select
        measure,
        area_code,
        sex as given_sex,
        unnest(range(age, age_to + 1)) as age,
        coalesce(year, 0) as year,
        year is not null as is_dated,
        basis = 'built_in' as is_built_in,
        basis = 'count' as is_count,
        rate
    from {{ ref('int_derived_rates') }} as given
    where rate is not null
),

-- Each given year's rate runs on a line to the next one's. The first is held before it, and the last after it.
spells as (
    select
        *,
        lead(year) over in_series as next_year,
        lead(rate) over in_series as next_rate,
        lag(year) over in_series is null as is_first
    from cells
    window in_series as (partition by {{ series }} order by year)
),

yearly as (
    select
        {{ series }},
        years.year,
        spells.rate + coalesce(
            (spells.next_rate - spells.rate) * greatest(years.year - spells.year, 0)
            / (spells.next_year - spells.year), 0
        ) as rate,
        -- A rate that is dated later waits for its year, if any other row can serve until then.
        years.year < spells.year and not spells.is_count as is_early
    from spells
    inner join years
        on (years.year >= spells.year or spells.is_first) and years.year < coalesce(spells.next_year, 9999)
),

chains as (
    select
        *,
        unnest(sources) as area_code,
        unnest(range(len(sources))) as place
    from (select distinct measure, sources from {{ ref('int_derived_pieces') }}) as distinct_chains  -- noqa: LT09
),

sexes as (
    select * from (
        values ('female', 'female'), ('male', 'male'), ('persons', 'female'), ('persons', 'male')
    ) as pairs (given_sex, sex)
),

chosen as (
    select
        measure,
        chains.sources,
        yearly.year,
        sexes.sex,
        yearly.age,
        arg_min(
            yearly.rate,
            4000 * is_early::integer + 2000 * is_built_in::integer + 4 * chains.place
            + 2 * (given_sex = 'persons')::integer + (not is_dated)::integer
        ) as rate
    from chains
    inner join yearly using (measure, area_code)
    inner join sexes using (given_sex)
    group by all
),

needed as (
    select
        measure,
        count(distinct sexes.sex || cells.age) as cells
    from cells
    inner join sexes using (given_sex)
    group by measure
),

-- A missing rate is not zero, so an area needs every sex and age that its measure has anywhere.
whole as (
    select
        measure,
        sources,
        year,
        sex,
        list(age order by age) as ages,
        list(rate order by age) as rates
    from chosen
    inner join needed using (measure)
    group by measure, sources, year, sex
    qualify sum(count(*)) over (partition by measure, sources, year) = max(needed.cells)
)

select
    whole.*,
    base.rates as base_rates
from whole
inner join whole as base using (measure, sources, sex)
where base.year = (select min(years.year) from years)
