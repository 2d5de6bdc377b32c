with census as (
    select * from {{ ref('stg_census_population') }}
    union all by name
    select
        *,
        age // 5 * 5 as age_from
    from {{ ref('stg_census_estimates') }}
    anti join {{ ref('stg_census_population') }} using (census_year)
),

groups as (
    select
        {{ mid_year('census_year') }} as period_end,
        age_from,
        {{ stable_sum('estimated') }} as people,
        {{ stable_sum("case when sex = 'male' then estimated end") }} as men,
        {{ complete_sum('counted') }} as counted_people
    from census
    group by census_year, age_from
),

areas as (
    select
        year,
        area_code,
        census.people as in_census,
        mid_year.people as at_mid_year,
        in_census / at_mid_year as ratio
    from (
        select census_year as year, area_code, {{ stable_sum('estimated') }} as people
        from {{ ref('stg_census_estimates') }}
        group by all
    ) as census
    inner join (
        select year, area_code, {{ stable_sum('population') }} as people
        from {{ ref('int_mid_year_estimates') }}
        group by all
    ) as mid_year using (year, area_code)
),

measures as (
    select
        case
            when ratio between 0.01 and 100 or ratio = 0 then 'census_against_mid_year'
            else 'census_units'
        end as check_name,
        {{ mid_year('year') }} as period_end,
        area_code,
        ratio as value,
        at_mid_year as size
    from areas
    union all by name
    select
        'census_sex_ratio' as check_name,
        period_end,
        'from age ' || age_from as breakdown,
        100 * men / greatest(people - men, 0.001) as value,
        people as size
    from groups
    where age_from < 65 and people > 0
    union all by name
    select
        'census_coverage' as check_name,
        period_end,
        'from age ' || age_from as breakdown,
        counted_people / people as value,
        people as size
    from groups
    union all by name
    select
        'study_response' as check_name,
        {{ mid_year('census_year') }} as period_end,
        sex || ', from age ' || age_from as breakdown,
        implied_response_rate as value,
        expected_members as size
    from {{ ref('int_ls_attrition') }}
    union all by name
    select
        'census_adjustment' as check_name,
        {{ mid_year('census_year') }} as period_end,
        'from age ' || age_from as breakdown,
        male_adjustment / estimated_men as value
    from {{ ref('int_sex_ratio_adjustment') }}
)

{{ findings('measures') }}
