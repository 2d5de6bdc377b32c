with people as (
    select
        period_end,
        weights.weight,
        asked.previous_weight,
        asked.youngest >= 16 and asked.economic_activity = 'employed' as is_employed,
        count(asked.economic_activity) over (partition by period_end) > 0 as has_activity,
        {{ birth_groups('asked.country_of_birth') }} as birth_group
    from {{ ref('int_lfs_sample') }} as asked
    left join {{ ref('int_lfs_weights') }} as weights using (period_end, person_number)
),

levels as (
    select
        period_end,
        birth_group as country_of_birth,
        {{ stable_sum('weight') }} as population,
        {{ stable_sum('previous_weight') }} as previous_population,
        {{ stable_sum('case when is_employed then weight when has_activity then 0 end') }} as employed,
        {{ stable_sum('case when is_employed then previous_weight when has_activity then 0 end') }} as previous_employed
    from people
    where birth_group is not null
    group by period_end, birth_group
    having count(weight) > 0
),

payrolls as (
    select
        period_end,
        nationality,
        own_growth
    from {{ ref('int_rti_growth') }}
    where rti_model = 'national'
    union
    select
        period_end,
        'uk' as nationality,
        uk_growth as own_growth
    from {{ ref('int_rti_growth') }}
    where rti_model = 'national'
)

select
    this_year.period_end,
    this_year.country_of_birth,
    payrolls.own_growth as payroll_growth,
    this_year.previous_employed / nullif(last_year.previous_employed, 0) - 1 as previous_employment_growth,
    this_year.employed / nullif(last_year.employed, 0) - 1 as employment_growth,
    this_year.previous_population - last_year.previous_population as previous_population_change,
    this_year.population - last_year.population as population_change,
    {{ data_origin() }} as data_origin
from levels as this_year
inner join levels as last_year
    on this_year.country_of_birth = last_year.country_of_birth
    and this_year.period_end = {{ quarters_after('last_year.period_end', 4) }}
left join payrolls on this_year.period_end = payrolls.period_end and this_year.country_of_birth = payrolls.nationality
