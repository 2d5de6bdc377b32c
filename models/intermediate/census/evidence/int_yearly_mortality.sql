with life_table as (
    select * from {{ ref('stg_life_table') }}
),

known_years as (
    select year from {{ ref('int_sex_ratio_stocks') }}
    union
    select max(year) as year from {{ ref('stg_birth_sex_ratios') }}
),

years as (
    select unnest(generate_series(min(year) - 125, max(year))) as year from known_years
),

nearest as (
    select
        years.year,
        tables.year as table_year,
        tables.top_age,
        coalesce(years.year <> tables.year, true) as is_borrowed
    from years
    cross join (select
        year,
        max(age) as top_age
    from life_table
    group by year) as tables
    qualify row_number() over (partition by years.year order by abs(years.year - tables.year), tables.year) = 1
)

select
    nearest.year,
    life_table.sex,
    ages.age,
    life_table.mortality_rate,
    nearest.is_borrowed
from nearest
cross join range(126) as ages (age)
inner join life_table
    on nearest.table_year is not distinct from life_table.year and least(ages.age, nearest.top_age) = life_table.age
