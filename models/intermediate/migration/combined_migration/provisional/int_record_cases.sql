{#- An export from before cases named their step has to be read from their leave. -#}
{% set seems_counted %}
    case
        when whereabouts = 'leave_ended' then rule = case when direction = 'in' then 'migrant' else 'open' end
        else direction = 'in' and leave_left <> 'too_short'
    end
{% endset %}

with cases as (
    select * replace (coalesce(step, {{ final_year_step(seems_counted, "leave_left = 'indefinite'") }}) as step)
    from ({{ local_and_imported('cases', [ref('int_border_cases')]) }})
    semi join {{ ref('int_migration_sources') }} using (source, nationality)
)

select
    *,
    step = case when direction = 'in' then 'early_leavers' else 'returners' end as is_counted
from cases
-- A supplied proportion takes the classifier's place for its step.
where events is not null or not {{ is_supplied('cases', 'step', 'reason') }}
