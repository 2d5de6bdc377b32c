with described as (
    select
        edition,
        max(published) as published,
        bool_or(is_series) as is_series,
        count(*) filter (where area_code in (select old_code from {{ ref('area_successors') }})) as retired_codes
    from {{ ref('stg_edition_areas') }}
    group by edition
),

years as (
    select
        edition,
        max(year) as year,
        edition in (select edition from {{ ref('stg_edition_population') }}) as has_ages
    from {{ ref('stg_edition_totals') }}
    group by edition
),

ranked as (
    select
        *,
        rank() over (
            order by year desc, has_ages desc, is_series asc, published desc nulls last, retired_codes asc
        ) as vintage
    from described
    inner join years using (edition)
),

totals as (
    select
        figures.*,
        ranked.vintage
    from {{ ref('stg_edition_totals') }} as figures
    inner join ranked using (edition)
),

problems as (
    select
        one.edition || ': disagrees with ' || other.edition || ' on ' || {{ listed('one.area_code', 3) }}
        || ', and neither says that it is newer; remove the one that is out of date' as problem
    from totals as one
    inner join totals as other using (vintage, year, area_code)
    where one.edition < other.edition and one.population <> other.population
    group by one.edition, other.edition
)

select
    edition,
    year,
    has_ages,
    is_series,
    row_number() over (order by vintage, edition) as recency
from ranked
where {{ refuse('problems', 'problem') }}
