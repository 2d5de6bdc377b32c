with responses as (
    select * from {{ ref('stg_lfs_responses') }}
),

periods as (
    select distinct
        period_end,
        period_end - 45 as middle,
        cast(date_trunc('quarter', middle) as date) - 1 as opening,
        {{ quarters_after('opening', 1) }} as closing,
        (middle - opening) / (closing - opening) as elapsed
    from responses
    anti join {{ ref('stg_lfs_controls') }} using (period_end)
),

-- An area with no respondent keeps its own code, so that calibration names it.
survey_areas as (
    select
        area_code,
        arg_max(ancestor_code, distance) as survey_area
    from {{ ref('int_area_ancestors') }}
    where distance = 0 or ancestor_code in (select area_code from responses)
    group by area_code
),

-- A rolling quarter's population is that of its middle day.
middle_days as (
    select
        periods.period_end,
        case when (select count(area_code) from responses) > 0 then survey_areas.survey_area end as area_code,
        earlier.sex,
        earlier.age,
        earlier.population + periods.elapsed * (later.population - earlier.population) as population
    from periods
    inner join {{ ref('int_labour_population') }} as earlier on periods.opening = earlier.quarter_end
    inner join {{ ref('int_labour_population') }} as later
        on periods.closing = later.quarter_end
        and (earlier.area_code, earlier.sex, earlier.age) = (later.area_code, later.sex, later.age)
    inner join survey_areas on earlier.area_code = survey_areas.area_code
),

sampled as (
    select
        period_end,
        count(*) as respondents,
        min(case when age = 15 and age_to > 15 then 16 else age end) as youngest,
        max(coalesce(age_to, age)) as oldest
    from responses
    group by period_end
),

-- The survey leaves out ages that it lacks, unless chance can explain that: a gap where 7 were due is 1 in 1,000.
covered as (
    select
        period_end,
        sampled.respondents / {{ stable_sum('people.population') }} as rate,
        coalesce({{ setting('lfs_youngest_age') | tojson }}, case
            when sampled.youngest >= 10 and rate * {{ stable_sum(
                'case when people.age < sampled.youngest and (people.age >= 16 or sampled.youngest < 16) '
                ~ 'then people.population end'
            ) }} > 7 then sampled.youngest
            when sampled.youngest >= 16 then 16
            else 0
        end) as covered_from,
        coalesce({{ setting('lfs_oldest_age') | tojson }}, case
            when sampled.oldest < 75
                and rate * {{ stable_sum('case when people.age > sampled.oldest then people.population end') }} > 7
                then sampled.oldest
        end) as covered_to
    from middle_days as people
    inner join sampled using (period_end)
    group by period_end, sampled.respondents, sampled.youngest, sampled.oldest
)

select
    middle_days.*,
    covered.covered_from,
    covered.covered_to,
    middle_days.age between covered.covered_from and coalesce(covered.covered_to, 999) as is_covered
from middle_days
inner join covered using (period_end)
