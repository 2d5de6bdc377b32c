with cells as (
    select * from labour_market_estimates
    where area_code = 'all' and country_of_birth = 'all' and sex <> 'all'
        and measure in ('employed', 'unemployed', 'inactive')
),

finer_groups as (
    select min(age_group) as youngest
    from cells
    where age_group not in ('16-64', '16+')
)

select
    period_end,
    sex,
    age_group,
    max(estimate) filter (where measure = 'employed') as employed,
    max(estimate) filter (where measure = 'unemployed') as unemployed,
    max(estimate) filter (where measure = 'inactive') as inactive,
    'observed' as status,
    bool_or(is_suppressed) as is_suppressed
from cells
cross join finer_groups
-- 16-64 and 16+ are totals, unless labour_age_groups has nothing finer.
where case age_group when '16+' then youngest is null when '16-64' then youngest >= '65' else true end
group by period_end, sex, age_group
order by period_end, sex, age_group
