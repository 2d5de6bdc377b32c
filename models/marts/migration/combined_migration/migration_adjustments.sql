with parameters as (
    select
        parameter,
        source,
        adjustment,
        direction,
        nationality,
        category,
        year,
        proportion,
        is_applied,
        coalesce(basis, 'none') as basis,
        min(evidence_year) filter (where weight > 0) as first_evidence_year,
        max(evidence_year) filter (where weight > 0) as last_evidence_year
    from {{ ref('int_proportion_weights') }}
    group by all
),

intervals as (
    select
        parameter,
        {{ interval_95('proportion') }}
    from {{ ref('int_proportion_draws') }}
    group by parameter
)

select
    parameters.adjustment,
    parameters.direction,
    parameters.nationality,
    parameters.category,
    parameters.year,
    parameters.source,
    parameters.proportion,
    intervals.lower_95,
    intervals.upper_95,
    parameters.basis,
    parameters.first_evidence_year,
    parameters.last_evidence_year,
    not parameters.is_applied as is_replaced,
    {{ data_origin() }} as data_origin
from parameters
left join intervals using (parameter)
