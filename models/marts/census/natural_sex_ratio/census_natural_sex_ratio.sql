with recorded as (
    select * from {{ ref('stg_birth_sex_ratios') }}
),

-- The youngest group of a year stands for the cohort at its middle age.
children as (
    select
        year,
        coalesce(age_to, 0) // 2 as middle_age,
        year - middle_age as birth_year,
        100 * max(population) filter (where sex = 'male') / nullif(max(population) filter (where sex = 'female'), 0)
            as sex_ratio
    from {{ ref('stg_population_history') }}
    where age = 0
    group by year, age_to
),

from_children as (
    select
        children.birth_year,
        children.sex_ratio * exp({{ stable_sum(
            "mortality_rate * case when sex = 'male' then 1 else -1 end"
            ~ " * case when lived.age = children.middle_age then 0.5 else 1 end"
        ) }}) as sex_ratio
    from children
    inner join {{ ref('int_yearly_mortality') }} as lived
        on children.birth_year = lived.year - lived.age and children.middle_age >= lived.age
    group by children.birth_year, children.middle_age, children.sex_ratio
    qualify children.middle_age = min(children.middle_age) over (partition by children.birth_year)
),

known as (
    select
        coalesce(recorded.year, from_children.birth_year) as year,
        coalesce(recorded.sex_ratio, from_children.sex_ratio) as sex_ratio,
        case when recorded.year is null then 'young_children' else 'births' end as basis
    from recorded
    full join from_children on recorded.year = from_children.birth_year
),

-- The ratio at birth hardly moves, so a long series runs on for the few years that it lags.
births as (
    select * from known
    union all
    select
        known.year + ahead.years as year,
        known.sex_ratio,
        'latest_year' as basis
    from known
    cross join range(1, 6) as ahead (years)
    where exists (select 1 from children)
    qualify known.year = max(known.year) over ()
),

years as (
    select *
    from (
        select year from {{ ref('int_sex_ratio_stocks') }}
        union
        select greatest(max(year), (select max(deaths.year) from {{ ref('stg_deaths_by_age') }} as deaths)) as year
        from recorded
    )
    where exists (select 1 from births)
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
    births.basis as birth_ratio_basis,
    (select coalesce({{ shared_label('coverage') }}, 'not stated') from recorded) as coverage,
    {{ data_origin() }} as data_origin
from lifetimes
left join births on lifetimes.year - lifetimes.age = births.year
