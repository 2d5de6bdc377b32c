with estimates as (
    select
        net_migration,
        unnest(['adjusted', 'unadjusted']) as estimator,
        unnest([adjusted_change, unadjusted_change]) as estimated_change
    from {{ ref('ons_rti_evaluation') }}
)

select
    *,
    'published' as data_origin
from ({{ deviation_summary('estimates', 'estimator') }})
