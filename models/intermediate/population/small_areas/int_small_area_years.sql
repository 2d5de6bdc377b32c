-- The linter cannot read a lambda that takes an item and its place.
-- noqa: disable=PRS,LT01,LT02
{#- Keeps a share above zero, so that an age which only the parent has is still shared out. -#}
{% set trace = '1e-6 * (size + 1e-6)' %}
{% set fixed = 'coalesce(fixed[(place + 4) // 5], 0)' %}
{#- An area has two rows, so their sum is the same in any order. -#}
{% set both_sexes = 'over (partition by area_code, year)' %}
{% set near_ages = 4 %}
{% set carried = 'series, year, area_code, size, shares, fixed' %}

with recursive steps as materialized (
    select
        *,
        {% for name in [
            'age_drift', 'total_drift', 'drift_kept', 'step_kept', 'step_up', 'step_down', 'total_hold', 'hold_size'
        ] %}
            {{ fitted('small_area_' ~ name) }} as {{ name }}{{ ',' if not loop.last }}
        {% endfor %}
    from {{ ref('int_small_area_rules') }}
),

-- Each area is carried as its share of its parent at each age, so the parent's own births, deaths and moves reach it.
rolled (series, year, area_code, size, shares, fixed, drift, kept, growth, missed) as (
    select
        published.*,
        null::double[] as drift,
        0::double as kept,
        null::double as growth,
        null::double[] as missed
    from {{ ref('int_small_area_shares') }} as published
    inner join steps using (series, year)
    where steps.earlier_year is null
    union all
    (
        -- A list that a lambda reads is made a step earlier. In the same select it would be made again for every age.
        with opening as materialized (
            select
                rolled.* exclude (year, missed),
                steps.year,
                steps.households,
                steps.households_before,
                steps.in_place,
                steps.births_weight,
                steps.per_dwelling,
                coalesce(built.dwellings, 0) as dwellings,
                list_dot_product(shares, households_before) as people,
                greatest(1 + least(coalesce(built.dwellings, 0), 0) * {{ setting('people_per_dwelling') }} / (
                    sum(people) over (partition by rolled.area_code, steps.year) + 1e-9
                ), 0) as left_standing,
                -- A school or a home has so many places, however many people of that age its parent has.
                list_transform(
                    shares, lambda share, place: if(share > 2 * size and households[place] > 1e-9, {{ fixed }}, 0)
                ) as firm,
                total_hold / (1 + people / hold_size) as hold
            from rolled
            inner join steps on rolled.series = steps.series and rolled.year + 1 = steps.year
            left join {{ ref('int_planned_dwellings') }} as built
                on rolled.area_code = built.area_code and steps.year = built.year and steps.is_past
        ),

        ageing as materialized (
            select
                *,
                list_transform(
                    {{ aged_on('shares') }}, lambda usual, place: usual + {{ fixed }}
                    * (shares[place] * if(firm[place] > 0, households_before[place] / households[place], 1) - usual)
                ) as aged,
                -- In a small place, much of the change in total that ageing implies is chance: its homes stay as full.
                hold * coalesce(list_dot_product(shares, households) / nullif(list_dot_product(aged, households), 0) - 1, 0)
                    as held
            from opening
        ),

        drifting as materialized (
            select
                series,
                year,
                area_code,
                size,
                fixed,
                firm,
                list_transform(drift, lambda part: part * kept * left_standing) as drift,
                kept,
                growth,
                if(ageing.drift is null, 0, list_dot_product(coalesce(ageing.drift, households), households))
                * left_standing as drifted,
                list_transform(
                    aged, lambda share, place: greatest(
                        (share * (1 + held * (1 - {{ fixed }})) + coalesce(ageing.drift[place], 0)) * left_standing
                        + greatest(dwellings, 0) * per_dwelling[place],
                        0
                    )
                ) as wanted
            from ageing
        ),

        moved as materialized (
            select
                * exclude (wanted, firm),
                list_transform(wanted, lambda share, place: share * firm[place]) as places,
                list_transform(wanted, lambda share, place: greatest(share * (1 - firm[place]), {{ trace }})) as weights
            from drifting
        ),

        -- Those places are filled first, and everyone else is scaled to the rest of the parent.
        expected as materialized (
            select
                * exclude (places, sums) replace (list_transform(
                    shares, lambda share, place: share * greatest(1 - coalesce(sums[place], 0), 0)
                    + places[place] / greatest(sums[place], 1)
                ) as shares)
            from ({{ shared_out('moved') }})
            left join ({{ summed_lists('(from moved where list_max(places) > 0)', 'places', 'series, year') }})
                using (series, year)
        ),

        misses as materialized (
            select
                published.*,
                expected.drift,
                expected.drifted,
                expected.growth as growth_before,
                list_transform(published.shares, lambda share, place: share - coalesce(expected.shares[place], share))
                    as missed,
                list_dot_product(published.shares, households) as people,
                list_dot_product(missed, households) as people_missed
            from {{ ref('int_small_area_shares') }} as published
            inner join steps using (series, year)
            left join expected using (series, year, area_code)
            semi join moved using (series, year)
        ),

        compared as (
            select
                misses.*,
                list_transform(misses.missed, lambda miss, place: miss + other_missed[place]) as pooled,
                year - earlier_year as gap,
                greatest(sum(people - people_missed) {{ both_sexes }}, 1) as foreseen,
                sum(people_missed) {{ both_sexes }} / greatest(sum(people) {{ both_sexes }}, 1) as in_total,
                if(shows_drift, sum(people_missed / (year - earlier_year) + drifted) {{ both_sexes }} / foreseen, null)
                    as growth,
                growth not between -step_down - 1 / sqrt(foreseen) and step_up + 1 / sqrt(foreseen) as is_step,
                -- A step is a trend only as far as the year before it went the same way.
                if(is_step, least(greatest(coalesce(growth_before, 0) / growth, 0), 1), 1) / gap as trusted,
                if(is_step, step_kept, drift_kept) as kept,
                steps.shows_drift,
                steps.age_drift,
                steps.total_drift
            from misses
            inner join steps using (series, year)
            inner join (
                select
                    area_code,
                    year,
                    series as other_series,
                    missed as other_missed
                from misses as others
            ) as other_sex using (area_code, year)
            where series <> other_series
        )

        select
            {{ carried }},
            drift,
            kept,
            growth,
            null::double[] as missed
        from expected
        inner join steps using (series, year)
        where not steps.is_published
        union all
        -- Part of what the roll missed is expected again: near the ages where it was seen, and in the area as a whole.
        select
            {{ carried }},
            case
                when shows_drift then list_transform(
                        shares, lambda share, place: coalesce(drift[place], 0) + trusted * (
                            total_drift * in_total * share + age_drift / {{ 2 * (2 * near_ages + 1) }} * (
                                {% for step in range(-near_ages, near_ages + 1) %}
                                    {{ '+' if not loop.first }} pooled[least(greatest(place + {{ step }}, 1), len(pooled))]
                                {% endfor %}
                            )
                        )
                    )
            end as drift,
            kept,
            growth,
            missed
        from compared
    )
),

-- A year between two published ones takes its part of what the roll went on to miss.
between_years as materialized (
    select
        rolled.series,
        rolled.year,
        rolled.area_code,
        list_transform(
            rolled.shares, lambda share, place: greatest(
                share + (rolled.year - base_year) / (next_year - base_year) * coalesce(
                    in_place[place] * later.missed[place]
                    + (1 - in_place[place]) * later.missed[least(place + next_year - rolled.year, len(control))],
                    0
                ),
                {{ trace | replace('size', 'rolled.size') }}
            )
        ) as weights
    from rolled
    inner join steps using (series, year)
    left join rolled as later
        on rolled.series = later.series and rolled.area_code = later.area_code and steps.next_year = later.year
    where steps.basis = 'bridged'
),

estimated as (
    {{ shared_out('between_years') }}
    union all
    select
        series,
        year,
        area_code,
        shares
    from rolled
    inner join steps using (series, year)
    where steps.next_year is null
)

select
    year,
    parent_code,
    area_type,
    area_code,
    sex,
    {{ with_communal('shares', 'communal', 'control', 'all_communal') }} as people,
    null::double as growth
from estimated
inner join steps using (series, year)
left join {{ ref('int_small_area_communal') }} using (series, year, area_code)
union all
select
    bases.* exclude (is_graduated),
    rolled.growth
from {{ ref('int_small_area_bases') }} as bases
inner join steps using (parent_code, area_type, sex, year)
inner join rolled using (series, year, area_code)
