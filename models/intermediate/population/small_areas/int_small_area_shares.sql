-- The linter cannot read a lambda that takes an item and its place.
-- noqa: disable=PRS,LT01,LT02
{#- Each five ages are judged with this many on either side, since only the edges of a school or a home tell. -#}
{% set reach = 15 %}
{% set around = 'greatest(5 * block - ' ~ reach ~ ', 0) + 1:5 * block + 5 + ' ~ reach %}

with published as materialized (
    select
        series,
        year,
        area_code,
        list_transform(bases.people, lambda cell, place: cell - coalesce(communal.communal[place], 0)) as at_home,
        coalesce(list_sum(at_home) / nullif(list_sum(steps.households), 0), 1 / steps.areas) as size,
        -- Subtracting the communal people can leave dust where there is nobody.
        list_transform(
            at_home, lambda cell, place: if(steps.households[place] > 1e-9, cell / steps.households[place], size)
        ) as shares
    from {{ ref('int_small_area_bases') }} as bases
    inner join {{ ref('int_small_area_rules') }} as steps using (parent_code, area_type, sex, year)
    left join {{ ref('int_small_area_communal') }} as communal using (series, year, area_code)
),

pairs as materialized (
    select
        later.series,
        later.area_code,
        later.at_home,
        steps.in_place,
        list_transform(earlier.shares, lambda share, place: share * steps.households[place]) as replaced,
        list_transform(
            steps.households,
            lambda cell, place: cell * earlier.shares[if(place > year - earlier_year, place - year + earlier_year, place)]
        ) as aged
    from published as later
    inner join {{ ref('int_small_area_rules') }} as steps using (series, year)
    inner join (select * rename (year as earlier_year) from published) as earlier
        using (series, area_code, earlier_year)
    where steps.shows_drift
),

-- At each age: how far being replaced differs from ageing on, and how much of that was seen, beyond the usual part.
contrasts as materialized (
    select
        series,
        area_code,
        at_home,
        list_transform(
            aged, lambda cell, place: (replaced[place] - cell)
            * (at_home[place] - cell - in_place[place] * (replaced[place] - cell))
        ) as seen,
        list_transform(aged, lambda cell, place: pow(replaced[place] - cell, 2) * (1 - in_place[place])) as possible
    from pairs
),

-- A least-squares weight. Chance counts against it once, so more years or a sharper edge are more convincing.
weights as (
    select
        series,
        area_code,
        block,
        {{ stable_sum('seen') }}
        / ({{ stable_sum('possible') }} + {{ fitted('small_area_fixed_chance') }} * max(people) + 1e-9) as weight
    from (
        select
            series,
            area_code,
            unnest(range((len(at_home) + 4) // 5)) as block,
            {% for name, column in {'seen': 'seen', 'possible': 'possible', 'people': 'at_home'}.items() %}
                unnest(list_transform(
                    range((len(at_home) + 4) // 5), lambda block: list_sum(contrasts.{{ column }}[{{ around }}])
                )) as {{ name }}{{ ',' if not loop.last }}
            {% endfor %}
        from contrasts
    )
    group by series, area_code, block
),

fixed_ages as (
    select
        series,
        area_code,
        list(least(greatest((weight - low) / (high - low), 0), 1) order by block) as fixed
    from weights
    cross join (select {{ fitted('small_area_fixed_from') }} as low, {{ fitted('small_area_fixed_by') }} as high)
    group by series, area_code
)

select
    published.* exclude (at_home),
    fixed_ages.fixed
from published
left join fixed_ages using (series, area_code)
