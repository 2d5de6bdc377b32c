select * from {{ ref('int_border_evidence') }}
union all
select * from {{ ref('int_rapid_evidence') }}
