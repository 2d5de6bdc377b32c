with adults as (
    select * from {{ ref('int_lfs_sample') }}
    where age >= 16
),

containing as (
    {{ containing_areas('adults') }}
),

age_groups as (
    {{ age_groups(([0, 16] + setting('labour_age_groups') | select('gt', 16) | list), 999) }}
    union
    select * from (values (16, 64, '16-64'), (16, null, '16+'))
),

broad as (
    select
        adults.*,
        age_groups.age_group
    from adults
    inner join age_groups on adults.age between age_groups.age_from and coalesce(age_groups.age_to, 999)
),

memberships as (
    select
        period_end,
        person_number,
        age_group,
        unnest([sex, 'all']) as sex,
        'all' as area_code,
        'all' as country_of_birth
    from broad
    union all
    select
        period_end,
        person_number,
        age_group,
        'all' as sex,
        ancestor_code as area_code,
        'all' as country_of_birth
    from broad
    inner join containing using (area_code)
    where age_group in ('16-64', '16+') and ancestor_code <> 'all'
    union all
    select
        period_end,
        person_number,
        age_group,
        'all' as sex,
        'all' as area_code,
        unnest([country_of_birth, case when country_of_birth <> 'uk' then 'non_uk' end]) as country_of_birth
    from broad
    where age_group in ('16-64', '16+')
)

select * from memberships
where sex is not null and country_of_birth is not null
