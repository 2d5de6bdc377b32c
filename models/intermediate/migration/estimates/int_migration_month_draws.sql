{% set border_steps = ['raw', 'early_leavers', 'returners', 'indefinite_leave'] %}
{% set rapid_steps = ['raw', 'undetermined', 'late_registration', 'naturalisation', 'students', 'under_16'] %}

with border_months as (
    select
        nationality,
        direction,
        {{ months_from('first_month', 'last_month') }} as month
    from {{ ref('int_migration_sources') }}
    cross join (values ('in'), ('out')) as directions (direction)
    where source = 'border'
),

counted as (
    select
        {% for step in border_steps %}
            sum(people) filter (where step = '{{ step }}') as {{ step }},
        {% endfor %}
        nationality,
        direction,
        month
    from {{ ref('int_record_events') }}
    where source = 'border'
    group by nationality, direction, month
),

final_year as (
    select
        {% for step in border_steps %}
            {{ stable_sum("case when adjustment = '" ~ step ~ "' then " ~ final_year_change() ~ " end") }}
                as {{ step }},
        {% endfor %}
        nationality,
        direction,
        month,
        draw
    from {{ ref('int_applied_proportions') }}
    where source = 'border'
    group by nationality, direction, month, draw
),

rapid_months as (
    select
        *,
        {{ tax_year_of_month('month') }} as year
    from {{ ref('int_denton_draws') }}
),

month_shares as (
    select
        nationality,
        direction,
        month,
        {{ share_of('people', 'nationality, direction, year') }} as share
    from rapid_months
    where draw = 0
),

months as (
    select
        nationality,
        direction,
        month,
        draw,
        {% for step in border_steps %}
            coalesce(counted.{{ step }}, 0) + coalesce(final_year.{{ step }}, 0) as {{ step }},
        {% endfor %}
        {% for step in border_steps %}
            coalesce(counted.{{ step }}, 0)
            + coalesce(final_year.{{ step }}, 0) {{ 'as estimate' if loop.last else '+' }}
        {% endfor %}
    from border_months
    cross join {{ all_draws() }}
    left join counted using (nationality, direction, month)
    left join final_year using (nationality, direction, month, draw)
    union all by name
    -- A year's steps follow the point estimate's months. The rest is disaggregation, as is a projected month.
    select
        nationality,
        direction,
        month,
        draw,
        {% for step in rapid_steps %}
            years.{{ step }} * month_shares.share as {{ step }},
        {% endfor %}
        rapid_months.people - coalesce(years.total * month_shares.share, 0) as disaggregation,
        rapid_months.people as estimate
    from rapid_months
    inner join month_shares using (nationality, direction, month)
    left join {{ ref('int_rapid_year_draws') }} as years using (nationality, direction, year, draw)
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
    where survey.source = 'model'
        and paths.scenario in (
            select scenario from {{ ref('int_ssm_scenarios') }}
            where is_published
        )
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
