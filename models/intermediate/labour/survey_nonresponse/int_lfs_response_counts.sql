with counts as (
    select
        period_end,
        neighbourhood_code,
        count(*) as issued,
        count(*) filter (
            where (period_end, household_id) in (select (period_end, household_id) from {{ ref('stg_lfs_responses') }})
        ) as responded
    from {{ ref('stg_lfs_issued_sample') }}
    semi join {{ ref('stg_lfs_responses') }} as surveyed using (period_end)
    group by period_end, neighbourhood_code
)

select
    counts.*,
    neighbourhoods.characteristic,
    neighbourhoods.value
from counts
inner join {{ ref('stg_neighbourhoods') }} as neighbourhoods using (neighbourhood_code)
