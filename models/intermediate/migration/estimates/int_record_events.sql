select * from {{ ref('int_border_events') }}
union all
select * from {{ ref('int_rapid_events') }}
