with supplied as (
    select
        quarter_end,
        area_code,
        sex,
        coalesce(age_at_death, age_at_quarter_end) as age,
        bool_or(age_at_death is not null) over () as is_age_at_death,
        occurrences
    from {{ ref('stg_deaths') }}
    where occurrences is not null
),

expected as (
    select * from {{ ref('int_expected_deaths') }}
    qualify year = max(year) over (partition by area_code)
),

-- Each row runs to the next age supplied. Ages past the population's open age need no splitting.
single_ages as (
    select
        age_from,
        cast(unnest(range(age_from, greatest(least(next_age, top_age + 1), age_from + 1))) as integer) as age
    from (
        select
            age as age_from,
            coalesce(lead(age) over (order by age), 999) as next_age,
            coalesce((select max(age) from expected), 0) as top_age
        from (select distinct age from supplied where age is not null) as starts
    ) as bands
),

weighted as (
    select
        supplied.* replace (single_ages.age as age),
        single_ages.age_from,
        coalesce(own.deaths, everywhere.deaths, 0) as weight
    from supplied
    inner join single_ages on supplied.age = single_ages.age_from
    left join expected as own
        on supplied.area_code = own.area_code and supplied.sex = own.sex and single_ages.age = own.age
    left join (select sex, age, {{ stable_sum('deaths') }} as deaths from expected group by sex, age) as everywhere
        on supplied.sex = everywhere.sex and single_ages.age = everywhere.age
),

stated as (
    select
        *,
        case
            when count(*) over (partition by quarter_end, area_code, sex, age_from) = 1 then occurrences
            else occurrences * {{ share_of('weight', 'quarter_end, area_code, sex, age_from') }}
        end as deaths,
        max(occurrences) over (partition by quarter_end, area_code, sex) > 0 as has_any
    from weighted
)

select
    quarter_end,
    area_code,
    sex,
    stated.age,
    stated.is_age_at_death,
    stated.deaths + coalesce(unstated.occurrences, 0)
    * {{ share_of('case when stated.has_any then stated.deaths else stated.weight end', 'quarter_end, area_code, sex') }}
        as occurrences
from stated
left join (select * from supplied where age is null) as unstated using (quarter_end, area_code, sex)
