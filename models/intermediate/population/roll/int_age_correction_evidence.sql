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
from measured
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
