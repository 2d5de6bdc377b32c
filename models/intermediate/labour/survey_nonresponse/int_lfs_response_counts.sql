with responding as (
    select distinct
        period_end,
        household_id,
        true as responded
    from {{ ref('stg_lfs_responses') }}
),

counts as (
    select
        issued.period_end,
        issued.neighbourhood_code,
        count(*) as issued,
        count(responding.responded) as responded
    from {{ ref('stg_lfs_issued_sample') }} as issued
    left join responding using (period_end, household_id)
    where issued.period_end in (select period_end from responding as surveyed)
    group by issued.period_end, issued.neighbourhood_code
)

select
    counts.*,
    neighbourhoods.characteristic,
    neighbourhoods.value
from counts
inner join {{ ref('stg_neighbourhoods') }} as neighbourhoods using (neighbourhood_code)
