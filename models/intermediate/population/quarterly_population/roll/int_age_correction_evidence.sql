{% set weight = 'earlier.cell_size * pow(0.6, later.year - earlier.year)' %}

with measured as (
    select * from {{ ref('int_measured_age_corrections') }}
    where is_comparable
),

official as (
    select * from {{ ref('int_mid_year_population') }}
),

years_without_evidence as (
    select distinct year
    from official
    anti join measured using (year, area_code)
),

aged as (
    select
        *,
        {{ aged_one_year('population', 'year, area_code') }} as younger
    from official
    semi join years_without_evidence using (year)
),

-- Earlier years count for less and less, and nothing after a year is used for it.
pooled as (
    select
        later.year,
        area_code,
        sex,
        age,
        {{ stable_sum(weight) }} as cell_size,
        coalesce(
            exp({{ stable_sum(weight ~ ' * ln(earlier.correction)') }} / nullif({{ stable_sum(weight) }}, 0)), 1
        ) as correction
    from measured as later
    inner join measured as earlier using (area_code, sex, age)
    where earlier.year between later.year - 5 and later.year
    group by later.year, area_code, sex, age
),

-- If an area's age profile is steady, its steps from one age to the next, beyond all areas' steps, are migration.
profiles as (
    select
        *,
        coalesce(
            younger * {{ stable_sum('population', 'partition by year, sex, age') }}
            / nullif({{ stable_sum('younger', 'partition by year, sex, age') }}, 0), 0
        ) as expected
    from aged
)

select
    year,
    'previous_year' as source,
    area_code,
    sex,
    age,
    correction,
    cell_size
from pooled
union all
select
    year,
    'age_profile' as source,
    area_code,
    sex,
    age,
    {{ bounded_ratio('population', 'expected') }} as correction,
    case when least(population, expected) < 5 then 0 else (population + expected) / 2 end as cell_size
from profiles
