{% set cell = 'quarter_end, area_code, given_sex' %}

with aged as (
    select
        *,
        coalesce(age_at_death, age_at_quarter_end) as age,
        bool_or(age_at_death is not null) over () as is_age_at_death
    from {{ ref('stg_deaths') }}
    qualify count(age) over () > 0
),

supplied as (
    {{ whole_quarters('aged', 'deaths', ['sex', 'age', 'is_age_at_death']) }}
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
        from (
            select distinct age from supplied
            where age is not null
        ) as starts
    ) as bands
),

weighted as (
    select
        supplied.* replace (single_ages.age as age, sexes.sex as sex),
        supplied.sex as given_sex,
        single_ages.age_from,
        coalesce(own.deaths, everywhere.deaths, 0) as weight
    from supplied
    inner join single_ages on supplied.age = single_ages.age_from
    inner join (values ('female'), ('male')) as sexes (sex) on coalesce(supplied.sex, sexes.sex) = sexes.sex
    left join expected as own
        on supplied.area_code = own.area_code and sexes.sex = own.sex and single_ages.age = own.age
    left join (
        select
            sex,
            age,
            {{ stable_sum('deaths') }} as deaths
        from expected
        group by sex, age
    ) as everywhere
        on sexes.sex = everywhere.sex and single_ages.age = everywhere.age
),

stated as (
    select
        *,
        case
            when count(*) over (partition by {{ cell }}, age_from) = 1 then occurrences
            else occurrences * {{ share_of('weight', cell ~ ', age_from') }}
        end as deaths,
        max(occurrences) over (partition by {{ cell }}) > 0 as has_any
    from weighted
)

select
    stated.quarter_end,
    stated.area_code,
    stated.sex,
    stated.age,
    stated.is_age_at_death,
    stated.is_completed,
    stated.deaths + coalesce(unstated.occurrences, 0) * {{ share_of(
        'case when stated.has_any then stated.deaths else stated.weight end',
        'stated.quarter_end, stated.area_code, stated.given_sex'
    ) }} as occurrences
from stated
left join supplied as unstated
    on stated.quarter_end = unstated.quarter_end and stated.area_code = unstated.area_code
    and stated.given_sex is not distinct from unstated.sex and unstated.age is null
