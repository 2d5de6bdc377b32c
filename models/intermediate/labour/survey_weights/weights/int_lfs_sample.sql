with needs as (
    select
        period_end,
        count(*) as controls,
        count(area_code) > 0 as needs_area,
        count(sex) > 0 as needs_sex,
        count(coalesce(age_from, age_to)) > 0 as needs_age,
        count(country_of_birth) > 0 as needs_birth,
        count(tenure) > 0 as needs_tenure,
        list_sort(list_distinct(flatten(list(map_keys({{ own_variables() }}))))) as needs_own
    from {{ ref('int_lfs_controls') }}
    group by period_end
),

asked as (
    select
        period_end,
        count(age) > 0 as has_ages,
        count(economic_activity) > 0 as has_activity,
        coalesce(bool_or(coalesce(age_to, age) < 16 or (age < 15 and age_to >= 16)), false) as has_children
    from {{ ref('stg_lfs_responses') }}
    group by period_end
),

-- Only people of 16 and over have an economic activity, which narrows an unknown age, or a band such as 15 to 19.
aged as (
    select
        responses.*,
        asked.has_ages,
        asked.has_activity,
        map_keys({{ own_variables('responses.variables') }}) as answered,
        case
            when responses.economic_activity is not null and (
                    not asked.has_ages or 16 between responses.age and responses.age_to
                ) then 16
            when asked.has_ages then responses.age
            else 0
        end as youngest,
        case
            when not asked.has_ages then 999
            when responses.economic_activity is null and asked.has_activity and asked.has_children
                and 15 between responses.age and responses.age_to then 15
            else coalesce(responses.age_to, responses.age)
        end as oldest
    from {{ ref('stg_lfs_responses') }} as responses
    inner join asked using (period_end)
)

-- Someone who cannot be placed in a control or a status is a non-respondent, whom the others' weights stand for.
select
    aged.* exclude (has_ages, has_activity, answered, cluster_code),
    {{ numbered('aged.stratum, aged.cluster_code') }} as cluster_id,
    needs.controls,
    case
        when aged.design_weight = 0 then 'a weight'
        when aged.age is null and (aged.has_ages or needs.needs_age) then 'age'
        when aged.area_code is null and needs.needs_area then 'area_code'
        when aged.sex is null and needs.needs_sex then 'sex'
        when aged.country_of_birth is null and needs.needs_birth then 'country_of_birth'
        when aged.tenure is null and needs.needs_tenure then 'tenure'
        when aged.economic_activity is null and aged.has_activity and aged.has_ages and aged.oldest >= 16
            then 'economic_activity'
        else list_filter(needs.needs_own, lambda name: not list_contains(aged.answered, name))[1]
    end as lacks,
    -- Those who can be weighted come first, so that their numbers are the rows of a matrix.
    row_number() over (partition by period_end order by lacks is not null, aged.person_id) - 1 as person_number
from aged
inner join needs using (period_end)
