-- The linter does not know that a union by name may have fewer columns.
-- noqa: disable=AM07
with areas as (
    select * from {{ ref('int_projection_areas') }}
),

-- What has been seen in any area: official growth, and the rates of the first year after the base.
seen as (
    select
        {% for bound, pick in [('lowest', 'min'), ('highest', 'max')] %}
            {{ 'least' if pick == 'min' else 'greatest' }}(
                {{ pick }}(closing_population / nullif(opening_population, 0) - 1), (
                    select {{ pick }}(growth.growth / nullif(areas.population, 0))
                    from {{ ref('int_official_growth') }} as growth
                    inner join areas using (area_code)
                )
            ) as {{ bound }}_growth,
        {% endfor %}
        min(total_fertility_rate) as lowest_total_fertility_rate,
        max(total_fertility_rate) as highest_total_fertility_rate,
        min(female_life_expectancy) as lowest_female_life_expectancy,
        max(female_life_expectancy) as highest_female_life_expectancy
    from {{ ref('int_projected_years') }}
    where scenario = 'principal' and year = (select max(base_year) + 1 from areas)
),

groups as (
    select
        scenario,
        year,
        area_code,
        age // 5 as age_group,
        {{ stable_sum('population') }} as population
    from {{ ref('int_projected_cells') }}
    group by all
),

measures as (
    select * from {{ ref('int_projected_against_history') }}
    union all by name
    {% for check, name, value in [
        ('projected_growth', 'growth', 'closing_population / nullif(opening_population, 0) - 1'),
        ('projected_fertility', 'total_fertility_rate', 'total_fertility_rate'),
        ('projected_life', 'female_life_expectancy', 'female_life_expectancy')
    ] %}
        select
            '{{ check }}' as check_name,
            area_code,
            {{ mid_year('year') }} as period_end,
            scenario as breakdown,
            {{ value }} as value,
            opening_population as size,
            seen.lowest_{{ name }} as lowest_seen,
            seen.highest_{{ name }} as highest_seen
        from {{ ref('int_projected_years') }}
        cross join seen
        union all by name
    {% endfor %}
    select
        'projected_ages' as check_name,
        area_code,
        {{ mid_year('later.year') }} as period_end,
        scenario as breakdown,
        min(later.population / base.population) as value
    from groups as later
    inner join groups as base using (scenario, area_code, age_group)
    where base.year = (select max(base_year) from areas) and base.population >= 50
    group by all
)

-- A projection that leaves its limits mostly stays outside them, so one year is enough: the furthest from the area's
-- own history, or the first beyond any area's.
select * from ({{ findings('measures') }})
qualify row_number() over (
        partition by check_name, area_code, breakdown
        order by
            severity asc,
            case
                when check_name in ('projected_path', 'projected_sex_ratio', 'projected_students')
                    then greatest(expected_low - value, value - expected_high)
            end desc,
            period_end asc
    ) = 1
