{% set year_before = 'this_year.country_of_birth = last_year.country_of_birth and this_year.period_end = '
    ~ quarters_after('last_year.period_end', 4) %}

with published_levels as (
    select
        period_end,
        birth_group as country_of_birth,
        {{ stable_sum('employed') }} as employed,
        {{ complete_sum('employed_nationals') }} as employed_nationals
    from {{ ref('stg_employment_by_birth') }} as given
    cross join {{ birth_groups('given.country_of_birth') }} as wider (birth_group)
    where birth_group is not null
    group by period_end, birth_group
    having count(*) = case birth_group when 'total' then 3 when 'non_uk' then 2 else 1 end
),

published as (
    select
        this_year.period_end,
        this_year.country_of_birth,
        this_year.employed / nullif(last_year.employed, 0) - 1 as employment_growth,
        this_year.employed_nationals / nullif(last_year.employed_nationals, 0) - 1 as nationals_employment_growth
    from published_levels as this_year
    inner join published_levels as last_year on {{ year_before }}
),

surveyed as (
    select
        this_year.period_end,
        this_year.country_of_birth,
        this_year.previous_employed / nullif(last_year.previous_employed, 0) - 1 as previous_employment_growth,
        this_year.employed / nullif(last_year.employed, 0) - 1 as employment_growth,
        this_year.previous_population - last_year.previous_population as previous_population_change,
        this_year.population - last_year.population as population_change
    from {{ ref('int_survey_birth_groups') }} as this_year
    inner join {{ ref('int_survey_birth_groups') }} as last_year on {{ year_before }}
),

payrolls as (
    select distinct
        period_end,
        unnest([nationality, 'uk']) as country_of_birth,
        unnest([own_growth, uk_growth]) as payroll_growth
    from {{ ref('int_rti_growth') }}
    where rti_model = 'national'
)

select
    period_end,
    country_of_birth,
    payrolls.payroll_growth,
    surveyed.previous_employment_growth,
    coalesce(surveyed.employment_growth, published.employment_growth) as employment_growth,
    published.nationals_employment_growth,
    surveyed.previous_population_change,
    surveyed.population_change,
    case
        when surveyed.employment_growth is not null then 'lfs_responses'
        when published.employment_growth is not null then 'employment_by_birth'
    end as employment_source,
    {{ data_origin() }} as data_origin
from surveyed
full join published using (period_end, country_of_birth)
left join payrolls using (period_end, country_of_birth)
