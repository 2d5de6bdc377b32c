with periods as (
    select distinct period_end from {{ ref('stg_lfs_responses') }}
    anti join {{ ref('stg_lfs_controls') }} using (period_end)
),

age_groups as (
    {{ age_groups(setting('lfs_control_ages'), '(select max(age) from ' ~ ref('int_labour_population') ~ ')') }}
)

select
    period_end,
    'age and sex' as margin,
    sex,
    greatest(age_groups.age_from, people.covered_from) as age_from,
    least(age_groups.age_to, people.covered_to) as age_to,
    {{ stable_sum('population') }} as amount
from {{ ref('int_lfs_control_population') }} as people
inner join age_groups on people.age between age_groups.age_from and coalesce(age_groups.age_to, 999)
where people.is_covered
group by all
union all by name
select
    period_end,
    if(is_covered, 'area', 'other ages') as margin,
    case when is_covered then area_code end as area_code,
    {{ stable_sum('population') }} as amount
from {{ ref('int_lfs_control_population') }} as people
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
    periods.period_end,
    'tenure' as margin,
    shares.tenure,
    shares.share as amount
from periods
inner join {{ ref('stg_tenure_shares') }} as shares on coalesce(shares.period_end <= periods.period_end, true)
qualify rank() over (partition by periods.period_end order by shares.period_end desc) = 1
