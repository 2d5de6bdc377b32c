with births as (
    select * from {{ ref('stg_birth_sex_ratios') }}
),

years as (
    select distinct year from {{ ref('int_sex_ratio_stocks') }}
    where exists (select 1 from births)
    union
    select max(year) as year from births
    having count(*) > 0
),

-- People are on average half way through their present year of age.
lifetimes as (
    select
        years.year,
        ages.age,
        {{ stable_sum(
            "mortality_rate * case when sex = 'male' then 1 else -1 end"
            ~ " * case when lived.age = ages.age then 0.5 else 1 end"
        ) }} as excess_male_hazard,
        count(*) filter (where lived.is_borrowed and lived.sex = 'male') as years_of_borrowed_mortality
    from years
    cross join range(101) as ages (age)
    inner join {{ ref('int_yearly_mortality') }} as lived
        on years.year - ages.age = lived.year - lived.age and ages.age >= lived.age
    group by years.year, ages.age
)

select
    lifetimes.year,
    cast(lifetimes.age as integer) as age,
    cast(lifetimes.year - lifetimes.age as integer) as birth_year,
    births.sex_ratio as sex_ratio_at_birth,
    births.sex_ratio * exp(-lifetimes.excess_male_hazard) as natural_sex_ratio,
    lifetimes.years_of_borrowed_mortality,
    {{ data_origin() }} as data_origin
from lifetimes
left join births on lifetimes.year - lifetimes.age = births.year
