with own as (
    select * from {{ ref('int_age_bands') }}
),

-- With no bands of the user's, the ages of childcare, primary school and secondary school join the usual ones.
planners as (
    select *
    from (
        values
            ('all', 0, null), ('0 to 4', 0, 4), ('5 to 10', 5, 10), ('11 to 15', 11, 15), ('16 to 64', 16, 64),
            ('65+', 65, null), ('85+', 85, null)
    ) as listed (band, age_from, age_to)
    anti join own using (band)
    where not exists (
            select 1 from own as supplied
            where source_file is not null
        )
)

select
    band,
    age_from,
    age_to
from (
    select * from own
    union all by name
    select * from planners
) as bands
where coalesce(age_to + 1, age_from) <= (select min(top_age) from {{ ref('int_projection_areas') }})
