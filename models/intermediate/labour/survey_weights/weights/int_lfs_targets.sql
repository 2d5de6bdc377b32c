select
    controls.* exclude (total, reconciliation_factor),
    agreed.total,
    coalesce(controls.reconciliation_factor, nullif(agreed.total / nullif(controls.total, 0), 1))
        as reconciliation_factor
from {{ ref('int_lfs_controls') }} as controls
inner join ({{ unless_problem(ref('int_lfs_agreed_totals')) }}) as agreed using (period_end, control_number)
