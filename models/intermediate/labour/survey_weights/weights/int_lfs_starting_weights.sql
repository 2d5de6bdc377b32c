with described as (
    select * exclude (source_file, source_line) from {{ ref('stg_neighbourhoods') }}
    union by name
    select
        neighbourhood_code,
        '(intercept)' as characteristic,
        1 as value
    from {{ ref('stg_neighbourhoods') }}
),

factors as (
    select
        fit.period_end,
        described.neighbourhood_code,
        1 + exp(-{{ stable_sum('fit.coefficient * described.value') }}) as nonresponse_factor
    from {{ ref('int_lfs_response_model') }} as fit
    inner join described on fit.characteristic = described.characteristic
    group by fit.period_end, described.neighbourhood_code
),

people as (
    select
        people.* exclude (lacks),
        case
            when people.period_end not in (select period_end from {{ ref('stg_lfs_issued_sample') }}) then 1
            else coalesce(factors.nonresponse_factor, error(
                    {{ at_source('people') }} || 'household ' || people.household_id
                    || ' is not in lfs_issued_sample for ' || strftime(people.period_end, '%Y-%m')
                ))
        end as nonresponse_factor
    from {{ ref('int_lfs_sample') }} as people
    left join {{ ref('stg_lfs_issued_sample') }} as issued using (period_end, household_id)
    left join factors
        on people.period_end = factors.period_end and issued.neighbourhood_code = factors.neighbourhood_code
    where people.lacks is null
),

emptied as (
    select
        period_end,
        string_agg(distinct lacks, ' or ' order by lacks) as lacks
    from {{ ref('int_lfs_sample') }}
    group by period_end
    having count(lacks) = count(*)
)

select
    *,
    design_weight * nonresponse_factor as starting_weight
from people
union all by name
select
    cast(error(
        'lfs_responses: nobody can be weighted for ' || strftime(period_end, '%Y-%m') || ', because all lack ' || lacks
    ) as date) as period_end
from emptied
