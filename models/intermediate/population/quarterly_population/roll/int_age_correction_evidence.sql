{% set weight = 'earlier.cell_size * pow(' ~ fitted('age_correction_memory') ~ ', later.year - earlier.year)' %}

with official as (
    select * from {{ ref('int_mid_year_population') }}
),

-- Each age method learns from what its own roll missed.
measured as (
    select
        'previous_year' as source,
        * exclude (is_comparable)
    from {{ ref('int_measured_age_corrections') }}
    where is_comparable
    union all by name
    select
        'cohort previous_year' as source,
        year,
        area_code,
        sex,
        age,
        {{ bounded_ratio('official.population', 'stepped.on_schedule') }} as correction,
        {{ ratio_size('official.population', 'stepped.on_schedule') }} as cell_size
    from {{ ref('int_cohort_history') }} as stepped
    inner join official using (year, area_code, sex, age)
    semi join (
        select * from {{ ref('int_mid_year_totals') }}
        where follows_on
    ) as comparable using (year, area_code)
    where not stepped.is_repeat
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
        source,
        area_code,
        sex,
        age,
        coalesce(
            exp({{ stable_sum(weight ~ ' * ln(earlier.correction)') }} / nullif({{ stable_sum(weight) }}, 0)), 1
        ) as correction,
        {{ stable_sum(weight) }} as cell_size
    from measured as later
    inner join measured as earlier using (source, area_code, sex, age)
    where earlier.year between later.year - 5 and later.year
    group by later.year, source, area_code, sex, age
),

-- If an area's age profile is steady, its steps from one age to the next, beyond all areas' steps, are migration.
profiles as (
    select
        year,
        'age_profile' as source,
        area_code,
        sex,
        age,
        population as steady,
        coalesce(
            younger * {{ stable_sum('population', 'partition by year, sex, age') }}
            / nullif({{ stable_sum('younger', 'partition by year, sex, age') }}, 0), 0
        ) as rolled
    from aged
    union all
    -- A steady area keeps its share of all areas' people at each age. The step's drift from that is what it lacks.
    select
        year - 1 as year,
        'cohort age_profile' as source,
        area_code,
        sex,
        age,
        {{ stable_sum('on_schedule', 'partition by year, area_code') }} * {{ share_of('kept', 'year, area_code') }}
            as steady,
        on_schedule as rolled
    from (
        select
            *,
            {{ stable_sum('on_schedule', 'partition by year, sex, age') }} * {{ share_of('opening', 'year, sex, age') }}
                as kept
        from {{ ref('int_cohort_history') }} as stepped
        where is_repeat
    ) as repeats
),

evidence as (
    select * from pooled
    union all
    select
        * exclude (steady, rolled),
        {{ bounded_ratio('steady', 'rolled') }} as correction,
        {{ ratio_size('steady', 'rolled') }} as cell_size
    from profiles
)

-- Every method is back-tested, but only one rolls on from the latest year.
select * from evidence
where starts_with(source, 'cohort') = {{ setting('age_method') == 'cohort' }}
    or (starts_with(source, 'cohort') and {{ setting('project_to') is not none }})
    or year < (select max(year) from official)
