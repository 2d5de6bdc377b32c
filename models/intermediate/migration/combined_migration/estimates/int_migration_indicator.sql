{% set months_projected = 3 %}

with survey as (
    select * from {{ ref('int_survey_months') }}
    where {{ setting('migration_indicator') == 'survey' }}
),

spans as (
    select
        sources.nationality,
        directions.direction,
        sources.first_month,
        count(survey.month) > 0 as has_survey,
        greatest(
            sources.last_month,
            max(survey.month) filter (where survey.month <= sources.last_month + interval {{ months_projected }} month)
        ) as last_month
    from {{ ref('int_migration_sources') }} as sources
    cross join (values ('in'), ('out')) as directions (direction)
    left join survey on sources.nationality = survey.nationality and directions.direction = survey.direction
    where sources.source = 'rapid' and sources.first_month < sources.last_month
    group by sources.nationality, directions.direction, sources.first_month, sources.last_month
),

months as (
    select
        *,
        {{ months_from('first_month', 'last_month') }} as month
    from spans
),

indicators as (
    select
        *,
        case
            when not has_survey then null
            when estimate is null then 'missing'
            when estimate = 0 and {{ setting('denton_method') == 'proportional' }} then 'zero'
        end as problem
    from months
    left join survey using (nationality, direction, month)
),

problems as (
    select
        'ips_monthly: the ' || nationality || ' ' || direction || ' indicator is ' || problem || ' in ' || count(*)
        || ' months (' || strftime(min(month), '%Y-%m') || ' to ' || strftime(max(month), '%Y-%m') || ')' as message
    from indicators
    where problem is not null
    group by nationality, direction, problem
)

select
    nationality,
    direction,
    month,
    {{ tax_year_of_month('month') }} as year,
    case
        when exists (select 1 from problems)
            then error(
                    (select string_agg(message, chr(10) order by message) from problems) || chr(10)
                    || 'Tax years cannot be split into months on it. Supply them, or set a later migration_from,'
                    || ' migration_indicator: even, or (for zeros) denton_method: additive'
                )
        when has_survey then estimate
        else 1
    end as indicator,
    coalesce(standard_error, 0) as standard_error,
    has_survey
from indicators
