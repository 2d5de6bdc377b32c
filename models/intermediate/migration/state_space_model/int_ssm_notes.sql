with notes as (
    select
        {{ warning('model') }},
        max(problem) as cause
    from {{ ref('int_ssm_fit_attempts') }}
    group by scenario, direction
    having count(problem) > 0
    union all by name
    select
        {{ warning('model') }},
        'in ' || scenario || ', no indicator drives ' || nationality || ' ' || direction
        || ', so its missing months follow its own trend and seasons' as cause
    from {{ ref('int_ssm_months') }}
    anti join {{ ref('int_ssm_links') }} using (scenario, direction, nationality)
    where status = 'provisional'
    group by scenario, direction, nationality
    union all by name
    select
        {{ warning('model') }},
        'in ' || scenario || ', ' || series || ' ' || direction || ' is left out as an outlier in '
        || string_agg(strftime(month, '%Y-%m'), ', ' order by month) as cause,
        'to keep it, see ssm_outliers' as advice
    from {{ ref('int_ssm_components') }}
    semi join {{ ref('int_ssm_series') }} using (scenario, direction, series, month)
    where event = 'outlier'
    group by scenario, direction, series
    union all by name
    select distinct
        {{ warning('model') }},
        'in ' || scenario || ', no past shock shows how far ' || series || ' ' || direction
        || ' move together' as cause,
        'give a loading in ssm_links' as advice
    from {{ ref('int_ssm_fits') }} as links
    semi join {{ ref('int_ssm_months') }} as filled
        on links.scenario = filled.scenario and links.direction = filled.direction
        and filled.is_in_shock and filled.status <> 'observed'
    where kind = 'loading' and basis = 'prior'
)

{{ worded('notes', has_places=false) }}
