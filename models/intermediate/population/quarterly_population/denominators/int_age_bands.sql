{% set beyond_any_life = 110 %}

with supplied as (
    select * replace (case when age_to < {{ beyond_any_life }} then age_to end as age_to)
    from {{ ref('stg_age_bands') }}
),

usual as (
    select * from (
        values
            ('0 to 15', 0, 15), ('0 to 17', 0, 17), ('16 to 64', 16, 64),
            ('18+', 18, null), ('65+', 65, null), ('85+', 85, null)
    ) as listed (band, age_from, age_to)
),

bands as (
    select * from supplied
    union all by name
    select * from usual
    where not exists (select 1 from supplied)
    union all by name
    select
        'all' as band,
        0 as age_from
    where not exists (
            select 1 from supplied
            where age_from = 0 and age_to is null
        )
)

select
    bands.*,
    ages.top_age,
    coalesce(bands.age_to + 1, bands.age_from) <= ages.top_age as has_figures
from bands
cross join (select min(top_age) as top_age from {{ ref('int_mid_year_totals') }}) as ages
where ages.top_age is not null or exists (select 1 from supplied)
