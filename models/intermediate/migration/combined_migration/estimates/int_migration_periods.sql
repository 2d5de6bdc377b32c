select
    {{ members_period() }},
    {% for measure in migration_steps() + ['estimate'] %}
        {{ stable_sum('members.sign * months.' ~ measure) }} as {{ measure }},
    {% endfor %}
    {{ shared_label('months.source') }} as source,
    {{ weakest_status('months.status') }} as status,
    bool_and(months.is_fully_adjusted) as is_fully_adjusted
from {{ joined_to_members(ref('int_migration_period_members'), ref('int_migration_months')) }}
group by {{ members_period() }}
