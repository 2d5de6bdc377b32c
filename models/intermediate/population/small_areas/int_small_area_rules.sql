-- The linter cannot read a lambda that takes an item and its place.
-- noqa: disable=PRS,LT01,LT02
with knots as (
    select
        *,
        lead(age, 1, age + 1) over by_age as next_age,
        lead(in_place, 1, in_place) over by_age as next_in_place,
        lead(new_homes, 1, new_homes) over by_age as next_new_homes
    from {{ ref('small_area_schedules') }}
    window by_age as (order by age)
),

-- Each age's band among the user's yields, and the people that a dwelling brings to it. Band 0 has all other ages.
{% set yields = setting('dwelling_yields') or {} %}
bands (band, ages, people) as (
    values
    {% for band, people in yields.items() %}
        ({{ loop.index }}, generate_series({{ band | replace('-', ', ') }}), {{ people }}::double),
    {% endfor %}
    (0, []::bigint[], {{ setting('people_per_dwelling') }}::double - {{ yields.values() | sum }})
),

schedules as materialized (
    select
        ages.age,
        {% for name in ['in_place', 'new_homes'] %}
            {{ name }} + (next_{{ name }} - {{ name }}) * (ages.age - knots.age) / (next_age - knots.age) as {{ name }},
        {% endfor %}
        coalesce(bands.band, 0) as band
    from range(126) as ages (age)
    inner join knots on ages.age between knots.age and knots.next_age - 1
    left join bands on list_contains(bands.ages, ages.age)
),

steps as materialized (
    select
        steps.*,
        communal.sums as all_communal,
        list_transform(control, lambda cell, place: greatest(cell - coalesce(all_communal[place], 0), 0)) as households
    from {{ ref('int_small_area_steps') }} as steps
    left join ({{ summed_lists(ref('int_small_area_communal'), 'communal', 'series, year') }}) as communal
        using (series, year)
),

new_residents as (
    select
        series,
        year,
        list(in_place order by age) as in_place,
        list(coalesce(people * new_homes / nullif(movers, 0), 0) order by age) as per_dwelling
    from (
        select
            *,
            {{ stable_sum('cell * new_homes', 'partition by parent_code, area_type, year, band') }} as movers
        from (
            select
                series,
                year,
                parent_code,
                area_type,
                unnest(range(len(control))) as age,
                unnest(households) as cell
            from steps
        ) as cells
        inner join schedules using (age)
    ) as banded
    inner join bands using (band)
    group by series, year
)

select
    steps.*,
    lag(households) over (partition by series order by steps.year) as households_before,
    in_place,
    per_dwelling,
    {{ fitted('small_area_births_weight') }} as births_weight,
    steps.year <= official.year or next_year is not null as is_past
from steps
inner join new_residents using (series, year)
inner join {{ ref('int_mid_year_totals') }} as official
    on steps.parent_code = official.area_code and official.year = official.latest_year
