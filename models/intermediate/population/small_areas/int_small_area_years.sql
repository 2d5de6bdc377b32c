-- The linter cannot read a lambda that takes an item and its place.
-- noqa: disable=PRS,LT01,LT02
{#- Keeps a share above zero, so that an age which only the parent has is still shared out. -#}
{% set trace = '1e-6 * (size + 1e-6)' %}

with recursive knots as (
    select
        *,
        lead(age, 1, age + 1) over by_age as next_age,
        lead(in_place, 1, in_place) over by_age as next_in_place,
        lead(new_homes, 1, new_homes) over by_age as next_new_homes
    from {{ ref('small_area_schedules') }}
    window by_age as (order by age)
),

rules as materialized (
    select
        {% for name in ['in_place', 'new_homes'] %}
            list(
                {{ name }} + (next_{{ name }} - {{ name }}) * (ages.age - knots.age) / (next_age - knots.age)
                order by ages.age
            ) as {{ name }},
        {% endfor %}
        {{ fitted('small_area_births_weight') }} as births_weight,
        {{ fitted('small_area_age_drift') }} as age_drift,
        {{ fitted('small_area_total_drift') }} as total_drift,
        {{ fitted('small_area_drift_kept') }} as drift_kept
    from range(126) as ages (age)
    inner join knots on ages.age between knots.age and knots.next_age - 1
),

steps as materialized (
    select
        *,
        sum(list_dot_product(control, new_homes[:len(control)])) over (partition by parent_code, area_type, year)
            as movers
    from {{ ref('int_small_area_steps') }}
    cross join rules
),

dwellings as (
    select * from {{ ref('int_small_area_dwellings') }}
),

-- Each area is carried as its share of its parent at each age, so the parent's own births, deaths and moves reach it.
published as not materialized (
    select
        steps.series,
        year,
        bases.area_code,
        coalesce(list_sum(bases.people) / nullif(list_sum(steps.control), 0), 1 / steps.areas) as size,
        list_transform(
            bases.people, lambda cell, place: coalesce(cell / nullif(steps.control[place], 0), size)
        ) as shares
    from {{ ref('int_small_area_bases') }} as bases
    inner join steps using (parent_code, area_type, sex, year)
),

rolled (series, year, area_code, size, shares, drift, missed) as (
    select
        published.*,
        null::double[] as drift,
        null::double[] as missed
    from published
    inner join steps using (series, year)
    where steps.earlier_year is null
    union all
    (
        with opening as (
            select
                rolled.* exclude (year, missed),
                steps.year,
                steps.in_place,
                steps.new_homes,
                steps.drift_kept,
                coalesce(dwellings.dwellings * {{ setting('people_per_dwelling') }} / nullif(steps.movers, 0), 0)
                    as housed,
                -- Infants follow the area's last three years of infants, and its people of the age to be parents.
                (1 - births_weight) * list_avg(shares[:3]) + births_weight * coalesce(list_avg(shares[23:40]), size)
                    as infants
            from rolled
            inner join steps on rolled.series = steps.series and rolled.year + 1 = steps.year
            left join dwellings on rolled.area_code = dwellings.area_code and steps.year = dwellings.year
        ),

        -- Some people age where they are. Others, as in halls and care homes, are replaced by people of the same age.
        moved as materialized (
            select
                series,
                year,
                area_code,
                size,
                list_transform(drift, lambda part: part * drift_kept) as drift,
                list_transform(
                    shares, lambda share, place: greatest(
                        if(place = 1, infants, in_place[place] * share + (1 - in_place[place]) * shares[place - 1])
                        + coalesce(opening.drift[place], 0) + housed * new_homes[place],
                        {{ trace }}
                    )
                ) as weights
            from opening
        ),

        expected as materialized (
            {{ shared_out('moved') }}
        ),

        compared as (
            select
                published.*,
                expected.drift,
                list_transform(published.shares, lambda share, place: share - expected.shares[place]) as missed,
                if(expected.shares is null, null, missed) as shown,
                coalesce(
                    list_dot_product(list_transform(missed, lambda miss: coalesce(miss, 0)), control)
                    / nullif(list_dot_product(published.shares, control), 0),
                    0
                ) as growth,
                steps.shows_drift,
                steps.age_drift / (year - steps.earlier_year) / 5 as by_age,
                steps.total_drift / (year - steps.earlier_year) as in_total
            from published
            inner join steps using (series, year)
            left join expected using (series, year, area_code)
            semi join moved using (series, year)
        )

        select
            series,
            year,
            area_code,
            size,
            shares,
            drift,
            null::double[] as missed
        from expected
        inner join steps using (series, year)
        where not steps.is_published
        union all
        -- Part of what the roll missed is expected again: near the ages where it was seen, and in the area as a whole.
        select
            series,
            year,
            area_code,
            size,
            shares,
            case
                when shows_drift then list_transform(
                        shares, lambda share, place: coalesce(drift[place], 0) + in_total * growth * share + by_age * (
                            {% for step in range(-2, 3) %}
                                {{ '+' if not loop.first }} missed[least(greatest(place + {{ step }}, 1), len(missed))]
                            {% endfor %}
                        )
                    )
            end as drift,
            shown as missed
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
    list_transform(shares, lambda share, place: share * control[place]) as people
from estimated
inner join steps using (series, year)
union all
select * exclude (is_graduated) from {{ ref('int_small_area_bases') }}
semi join steps using (parent_code, area_type, sex, year)
