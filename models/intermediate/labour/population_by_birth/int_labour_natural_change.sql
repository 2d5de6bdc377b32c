{% set year = 'series range interval 11 month preceding' %}

with areas as (
    select distinct area_code from {{ ref('stg_population_by_birth') }}
),

-- Rolling quarters end in any month, so each calendar quarter's change is spread over its three.
from_quarters as (
    select
        containing.area_code,
        last_day(totals.quarter_end - to_months(months.earlier)) as period_end,
        {{ stable_sum('totals.births - totals.deaths') }} / 3 as natural_change
    from {{ ref('int_population_totals') }} as totals
    inner join {{ ref('int_population_rollup') }} as containing on totals.area_code = containing.part_code
    cross join (values (0), (1), (2)) as months (earlier)
    where containing.area_code in (select area_code from areas)
    group by all
    having count(totals.births - totals.deaths) = max(containing.parts)
),

-- Before the quarterly estimates start, a year's published components are spread over its twelve.
from_years as (
    select
        containing.area_code,
        last_day({{ mid_year('annual.year') }} - to_months(months.earlier)) as period_end,
        {{ stable_sum('annual.births - annual.deaths') }} / 12 as natural_change
    from {{ ref('int_annual_components') }} as annual
    inner join {{ ref('int_population_rollup') }} as containing on annual.area_code = containing.part_code
    cross join range(12) as months (earlier)
    where containing.area_code in (select area_code from areas)
    group by all
    having count(annual.births - annual.deaths) = max(containing.parts)
),

monthly as (
    select
        area_code,
        period_end,
        coalesce(from_quarters.natural_change, from_years.natural_change) as natural_change,
        from_quarters.natural_change is null as is_spread
    from from_quarters
    full join from_years using (area_code, period_end)
),

-- A year that starts just before the first published components takes their rate for its first months.
derived as (
    select
        area_code,
        period_end,
        {{ stable_sum('natural_change', year) }} * (12 / count(*) over ({{ year }})) as natural_change
    from monthly
    window series as (partition by area_code order by date_trunc('month', period_end))
    qualify count(*) over ({{ year }}) = 12
        or (count(*) over ({{ year }}) >= 6 and bool_and(is_spread) over ({{ year }}))
)

select
    area_code,
    period_end,
    coalesce(supplied.natural_change, derived.natural_change) as natural_change,
    case when supplied.natural_change is null then 'derived_natural_change' else 'supplied_natural_change' end as basis
from {{ ref('stg_natural_change') }} as supplied
full join derived using (area_code, period_end)
