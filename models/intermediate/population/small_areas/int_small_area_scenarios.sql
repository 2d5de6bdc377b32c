-- The linter cannot read a lambda that takes an item and its place.
-- noqa: disable=PRS,LT01,LT02
{#- New residents' ages are far less sure than others', so each takes this many shares of a misfit to the parent. -#}
{% set doubt = 10 %}
{% set run = 'scenario, series, year' %}
{% set per_dwelling = setting('people_per_dwelling') %}
{% set key = 'series, year, area_code' %}

with recursive steps as materialized (
    select * from {{ ref('int_small_area_rules') }}
),

targets as materialized (
    select
        scenario,
        year,
        area_code as parent_code,
        sex,
        list(population order by age) as target
    from {{ ref('int_projected_cells') }}
    where area_code in (select parent_code from {{ ref('int_small_area_parts') }})
    group by all
),

principal as materialized (
    select
        {{ key }},
        parent_code,
        area_type,
        sex,
        people,
        communal,
        list_transform(people, lambda cell, place: greatest(cell - coalesce(communal[place], 0), 0)) as at_home,
        1e-9 * (list_sum(people) + 1e-3) as trace,
        next_year is null as is_rolled,
        is_past
    from {{ ref('int_small_area_years') }}
    inner join steps using (year, parent_code, area_type, sex)
    left join {{ ref('int_small_area_communal') }} using ({{ key }})
    where year >= (select min(year) from targets)
),

-- The principal gives each area its part of the past rate of building, which a plan replaces.
plans as (
    select
        principal.* exclude (people, communal, at_home),
        greatest(coalesce(planned.dwellings, 0), 0) as new_homes,
        coalesce(planned.dwellings - small.share * extra.past_dwellings, 0) as own_extra,
        if(planned.dwellings is null, small.share, 0) as unplanned,
        coalesce(extra.extra_dwellings, 0) as parents_extra
    from principal
    inner join {{ ref('int_small_area_parents') }} as small using (area_code)
    left join {{ ref('int_planned_dwellings') }} as planned using (year, area_code)
    left join {{ ref('int_extra_dwellings') }} as extra
        on principal.year = extra.year and principal.parent_code = extra.area_code
    where not is_past and principal.parent_code in (
            select parent_code from {{ ref('int_planned_dwellings') }}
            where year > (select min(year) from targets)
        )
),

-- Whatever else the authority builds, above or below that rate, falls on its areas with no plan.
stocks as materialized (
    select
        {{ key }},
        new_homes,
        {{ stable_sum('new_homes', 'partition by series, area_code order by year') }} as all_new_homes,
        {{ stable_sum('other_homes', 'partition by series, area_code order by year') }} as all_other_homes
    from (
        select
            *,
            own_extra - new_homes + (parents_extra - {{ stable_sum('own_extra', 'partition by series, year') }})
            * {{ share_of('unplanned', 'series, year') }} as other_homes
        from plans
    )
),

-- The people of new homes age and have children as an area's do.
settled (series, year, area_code, shares) as (
    select
        {{ key }},
        list_transform(per_dwelling, lambda share: share * new_homes) as shares
    from stocks
    inner join steps using (series, year)
    where new_homes > 0
    qualify year = min(year) over (partition by series, area_code)
    union all
    select
        stocks.series,
        stocks.year,
        stocks.area_code,
        list_transform({{ aged_on('shares') }}, lambda aged, at_age: aged + per_dwelling[at_age] * new_homes) as shares
    from settled
    inner join stocks
        on settled.series = stocks.series and settled.area_code = stocks.area_code and settled.year + 1 = stocks.year
    inner join steps on stocks.series = steps.series and stocks.year = steps.year
),

-- New homes stay as full as they began. Other gains and losses have the area's own ages.
housed as materialized (
    select
        {{ key }},
        at_home,
        coalesce(all_new_homes * {{ per_dwelling }} / nullif(sum(settlers) over both_sexes, 0), 0) as fullness,
        greatest(1 + all_other_homes * {{ per_dwelling }} / (sum(list_sum(at_home)) over both_sexes + 1e-9), 0)
            as standing,
        all_new_homes * {{ per_dwelling }} / (sum(list_sum(households)) over both_sexes + 1e-9) as new_share,
        list_transform(
            at_home, lambda cell, place: cell * standing + coalesce(shares[place], 0) * households[place] * fullness
        ) as wanted,
        list_transform(wanted, lambda cell, place: cell + {{ doubt }} * new_share * households[place] + trace) as weights
    from (
        select
            stocks.*,
            own.at_home,
            own.trace,
            steps.households,
            settled.shares,
            if(shares is null, 0, list_dot_product(coalesce(shares, households), households)) as settlers
        from stocks
        inner join principal as own using ({{ key }})
        inner join steps using (series, year)
        left join settled using ({{ key }})
    ) as sites
    window both_sexes as (partition by area_code, year)
),

adjusted as (
    select
        scenario,
        {{ key }},
        list_transform(
            wanted, lambda cell, place: cell
            + shares[place] * (target[place] - coalesce(all_communal[place], 0) - sums[place])
        ) as housing_led
    from ({{ shared_out('housed') }})
    inner join ({{ summed_lists('housed', 'wanted', 'series, year') }}) as totals using (series, year)
    inner join steps using (series, year)
    inner join targets using (year, parent_code, sex)
    where scenario in ('housing_led', 'dwelling_constrained')
),

-- Any other scenario keeps the principal's shares of the people in households.
varied as materialized (
    select
        scenario,
        {{ key }},
        communal,
        list_transform(coalesce(housing_led, at_home), lambda cell: greatest(cell, trace)) as weights
    from principal
    inner join (select * exclude (target) from targets) as runs using (year, parent_code, sex)
    left join adjusted using (scenario, series, year, area_code)
    where is_rolled and scenario <> 'principal'
)

select
    scenario,
    year,
    area_code,
    sex,
    {{ with_communal('shares', 'communal', 'target', 'all_communal') }} as people
from ({{ shared_out('varied', run) }})
inner join steps using (series, year)
inner join targets using (scenario, year, parent_code, sex)
union all
select
    scenario,
    year,
    area_code,
    sex,
    people
from principal
inner join targets using (year, parent_code, sex)
where not is_rolled or scenario = 'principal'
union all
select
    scenario,
    year,
    parent_code as area_code,
    sex,
    target as people
from targets
