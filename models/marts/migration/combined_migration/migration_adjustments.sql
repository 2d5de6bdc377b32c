with intervals as (
    select
        parameter,
        {{ interval_95('proportion') }}
    from {{ ref('int_proportion_draws') }}
    group by parameter
)

select
    adjustment,
    direction,
    nationality,
    category,
    year,
    source,
    proportion,
    intervals.lower_95,
    intervals.upper_95,
    coalesce(basis, 'none') as basis,
    min(evidence_year) filter (where weight > 0) as first_evidence_year,
    max(evidence_year) filter (where weight > 0) as last_evidence_year,
    not is_applied as is_replaced,
    {{ data_origin() }} as data_origin
from {{ ref('int_proportion_weights') }}
left join intervals using (parameter)
group by all
