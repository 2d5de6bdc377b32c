{% set longest_roll_years = 25 %}
{% set longest_forecast_years = 10 %}
{% set usual_quarters = 12 %}

with bases as (
    select
        {{ mid_year('min(year)') }} as first_base,
        {{ mid_year('max(year)') }} as latest_base,
        {{ mid_year('min(latest_year)') }} as stalest_base
    from {{ ref('int_mid_year_totals') }}
    having count(*) > 0
),

controls as (
    select
        {{ quarter_of('last_month') }} as period_end,
        first_month,
        status
    from {{ ref('int_controls') }}
    semi join {{ ref('int_control_areas') }} using (area_code, component, direction)
),

measured as (
    select period_end from {{ ref('int_known_flows') }}
    union all
    select quarter_end as period_end from {{ ref('stg_births') }}
    where registered_in_quarter is not null
    union all
    select period_end from controls
    where status = 'provisional'
),

-- No clock is read. An estimate comes out about a year after its date, so that year has passed too.
past as (
    select
        *,
        greatest(latest_base, reach.last_period) as last_measured,
        greatest(last_measured, {{ quarters_after('latest_base', 4) }}) as last_past_quarter
    from bases
    cross join (select max(period_end) as last_period from measured) as reach
),

horizon as (
    select
        *,
        {% if setting('estimate_to') %}
            {{ setting('estimate_to') }}
        {% else %}
            greatest(
                last_past_quarter,
                (select max(period_end) from controls),
                least(
                    {{ quarters_after('latest_base', usual_quarters) }},
                    {{ quarters_after('stalest_base', 4 * longest_roll_years) }}
                )
            )
        {% endif %} as last_quarter
    from past
)

select
    case
        when last_quarter < first_base
            then error(
                    'The var estimate_to is before the first mid-year estimate, ' || {{ quarter_label('first_base') }}
                )
        when year(last_quarter) - year(stalest_base) > {{ longest_roll_years }}
            then error(
                    'Estimates to ' || {{ quarter_label('last_quarter') }}
                    || ' would be over {{ longest_roll_years }} years past the mid-' || year(stalest_base)
                    || ' estimate; set an earlier estimate_to, and use project_to to look further'
                )
        -- A forecast has no long-run assumptions.
        when {{ setting('estimate_to') is not none }}
            and last_quarter > {{ quarters_after('last_past_quarter', 4 * longest_forecast_years) }}
            then error(
                    'The var estimate_to is over {{ longest_forecast_years }} years past the data,'
                    || ' which is too far for a quarterly forecast. To look so far ahead, set project_to: '
                    || year(last_quarter) || ' in its place'
                )
        else last_quarter
    end as estimate_to,
    last_past_quarter,
    greatest(
        last_measured,
        (
            select max(least(controls.period_end, horizon.last_past_quarter)) from controls
            where controls.status is null and {{ quarter_of('controls.first_month') }} <= horizon.last_past_quarter
        )
    ) as last_data_quarter
from horizon
