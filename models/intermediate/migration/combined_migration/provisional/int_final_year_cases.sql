with chances as (
    select
        {{ case_features() }},
        chance
    from {{ ref('int_provisional_held_out') }}
    where events is null
)

select
    cases.* exclude (source, events),
    cases.base * (cast(cases.rule = 'migrant' as integer) - cast(cases.is_counted as integer)) as change_by_rule,
    change_by_rule + case when cases.rule = 'open' then cases.base * chances.chance else 0 end as people
from {{ ref('int_record_cases') }} as cases
semi join chances as trained using (nationality, direction)
left join chances using ({{ case_features() }})
where cases.events is null
