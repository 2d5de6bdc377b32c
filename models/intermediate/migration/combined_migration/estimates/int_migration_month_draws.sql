with months as (
    select * from {{ ref('int_border_month_draws') }}
    union all by name
    select * from {{ ref('int_rapid_month_draws') }}
    union all by name
    select
        nationality,
        direction,
        month,
        draw,
        people as raw,
        people as estimate
    from {{ ref('int_survey_draws') }}
    union all by name
    -- The model's errors run on from month to month, so its own paths are used.
    select
        nationality,
        direction,
        month,
        paths.draw,
        case when paths.draw = 0 then survey.estimate else paths.estimate end as raw,
        raw as estimate
    from {{ ref('int_surveyed_nationalities') }} as survey
    inner join {{ ref('int_ssm_draws') }} as paths using (nationality, direction, month)
    where survey.source = 'model' and {{ is_published_scenario('paths.scenario') }}
)

select
    cast(nationality as varchar) as nationality,
    cast(direction as varchar) as direction,
    cast(month as date) as month,
    draw,
    {% for step in migration_steps() %}
        coalesce({{ step }}, 0) as {{ step }},
    {% endfor %}
    estimate
from months
