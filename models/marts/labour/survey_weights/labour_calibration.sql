with members as (
    select * from {{ ref('int_lfs_control_members') }}
    union all by name
    select
        period_end,
        person_number,
        -1 as control_number,
        1 as amount
    from {{ ref('int_lfs_weights') }} as people
),

achieved as (
    select
        period_end,
        members.control_number,
        count(*) as respondents,
        {{ stable_sum('people.starting_weight * members.amount') }} as starting_total,
        {{ stable_sum('people.weight * members.amount') }} as weighted_total,
        min(people.weight) as lowest_weight,
        max(people.weight) as highest_weight,
        min(people.weight / people.starting_weight) as lowest_ratio,
        max(people.weight / people.starting_weight) as highest_ratio,
        pow({{ stable_sum('people.weight') }}, 2) / {{ stable_sum('pow(people.weight, 2)') }} as effective_sample_size
    from members
    inner join {{ ref('int_lfs_weights') }} as people using (period_end, person_number)
    group by period_end, members.control_number
)

select
    period_end,
    cast(control_number + 1 as integer) as control_number,
    coalesce(controls.control, 'whole sample') as control,
    controls.control_source,
    controls.total as control_total,
    controls.reconciliation_factor,
    coalesce(achieved.starting_total, 0) as starting_total,
    coalesce(achieved.weighted_total, 0) as weighted_total,
    achieved.weighted_total / nullif(controls.total, 0) - 1 as relative_error,
    coalesce(achieved.respondents, 0) as respondents,
    achieved.effective_sample_size,
    achieved.lowest_weight,
    achieved.highest_weight,
    achieved.lowest_ratio,
    achieved.highest_ratio,
    {{ data_origin() }} as data_origin
from achieved
full join {{ ref('int_lfs_targets') }} as controls using (period_end, control_number)
