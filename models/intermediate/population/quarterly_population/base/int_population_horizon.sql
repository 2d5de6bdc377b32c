{% set longest_roll_years = 25 %}

with bases as (
    select
        {{ mid_year('min(year)') }} as first_base,
        {{ mid_year('max(year)') }} as latest_base,
        {{ mid_year('min(latest_year)') }} as stalest_base
    from {{ ref('int_mid_year_totals') }}
    having count(*) > 0
),

quarters_with_data as (
    select period_end from {{ ref('int_known_flows') }}
    union all
    select quarter_end as period_end from {{ ref('stg_births') }}
    where registered_in_quarter is not null
    union all
    select {{ quarter_of('last_month') }} as period_end from {{ ref('int_controls') }}
    semi join {{ ref('int_control_areas') }} using (area_code, component, direction)
    union all
    select {{ quarters_after('latest_base', 4) }} as period_end from bases
),

horizon as (
    select
        *,
        {{ setting('estimate_to') or '(select max(period_end) from quarters_with_data)' }} as last_quarter
    from bases
)

select
    case
        when last_quarter < first_base
            then error(
                    'The var estimate_to is before the first mid-year estimate, ' || {{ quarter_label('first_base') }}
                )
        when year(last_quarter) - year(stalest_base) > {{ longest_roll_years }}
            then error(
                    'Estimates to '
                    || {{ quarter_label('last_quarter') }}
                    || ' would be over {{ longest_roll_years }} years'
                    || ' past the mid-' || year(stalest_base) || ' estimate; set an earlier estimate_to'
                )
        else last_quarter
    end as estimate_to
from horizon
