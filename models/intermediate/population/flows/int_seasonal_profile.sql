with supplied as (
    select
        series,
        calendar_quarter,
        share
    from {{ ref('stg_seasonal_profile') }}
),

profiles as (
    select * from supplied
    union all
    select * from {{ ref('default_seasonal_profile') }}
    anti join supplied using (series)
)

select
    series,
    calendar_quarter,
    {{ share_of('profiles.share', 'series') }} as share
from profiles
