with periods as (
    select distinct period_end from {{ ref('stg_lfs_responses') }}
    anti join {{ ref('stg_lfs_controls') }} using (period_end)
),

people as (
    select * from {{ ref('int_lfs_control_population') }}
    where is_covered
),

age_groups as (
    {{ age_groups(setting('lfs_control_ages'), '(select max(age) from ' ~ ref('int_labour_population') ~ ')') }}
),

tenure_periods as (
    select
        periods.period_end,
        shares.tenure,
        shares.share
    from periods
    inner join {{ ref('stg_tenure_shares') }} as shares on coalesce(shares.period_end <= periods.period_end, true)
    qualify rank() over (partition by periods.period_end order by shares.period_end desc) = 1
)

select
    period_end,
    'age and sex' as margin,
    sex,
    greatest(age_groups.age_from, people.covered_from) as age_from,
    least(age_groups.age_to, people.covered_to) as age_to,
    {{ stable_sum('population') }} as amount
from people
inner join age_groups on people.age between age_groups.age_from and coalesce(age_groups.age_to, 999)
group by all
union all by name
select
    period_end,
    'area' as margin,
    area_code,
    {{ stable_sum('population') }} as amount
from people
group by all
union all by name
select
    period_end,
    'other ages' as margin,
    {{ stable_sum('population') }} as amount
from {{ ref('int_lfs_control_population') }}
where not is_covered
group by all
union all by name
select
    period_end,
    'country of birth' as margin,
    country_of_birth,
    {{ complete_sum('population') }} as amount
from {{ ref('int_population_by_birth') }}
semi join periods using (period_end)
group by period_end, country_of_birth
union all by name
select
    period_end,
    'tenure' as margin,
    tenure,
    share as amount
from tenure_periods
