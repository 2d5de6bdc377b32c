{% set student_ages = 'between 17 and 25' %}
{% set cell = 'year, area_code, sex, age' %}

with measured as (
    select * from {{ ref('int_measured_age_corrections') }}
    where is_comparable
),

smoothed as (
    select
        year,
        cast(area_code as varchar) as area_code,
        cast(sex as varchar) as sex,
        age,
        least(greatest(correction, 0.2), 5) as correction,
        starts_with(cast(source as varchar), 'cohort ') as is_cohort,
        replace(cast(source as varchar), 'cohort ', '') as correction_source
    from {{ ref('int_smoothed_age_corrections') }}
    qualify row_number() over (
            partition by is_cohort, year, area_code, sex, age order by correction_source = 'previous_year' desc
        ) = 1
)

select
    'ons_2007' as age_method,
    {{ cell }},
    coalesce(measured.correction, 1) as correction,
    case when measured.correction is null then 'none' else 'previous_year' end as correction_source,
    1 as mobility
from {{ ref('int_mid_year_population') }}
left join measured using ({{ cell }})
union all
select
    'smoothed' as age_method,
    {{ cell }},
    -- At other ages, a step in the profile is more often the size of a cohort than migration.
    case when correction_source = 'previous_year' or age {{ student_ages }} then correction else 1 end as correction,
    correction_source,
    -- With no earlier year to show who moves, the old are taken to move less and less.
    case when correction_source = 'previous_year' then 1 else least(greatest((80 - age) / 30, 0), 1) end as mobility
from smoothed
where not is_cohort
union all
select
    'cohort' as age_method,
    {{ cell }},
    -- Students are replaced in place, and so in part are families. The old age where they are.
    1 + (correction - 1) * case
        when correction_source = 'previous_year' or age {{ student_ages }} then 1
        when age = 0 then 0
        else {{ fitted('steady_profile_share') }} * least(greatest((70 - age) / 20, 0), 1)
    end as correction,
    correction_source,
    1 as mobility
from smoothed
where is_cohort
