with chosen (nationality, source) as (
    values
        ('british', '{{ setting("british_source") }}'),
        ('eu', '{{ setting("eu_source") }}'),
        ('non_eu', '{{ setting("non_eu_source") }}')
),

-- A source with no migrant of a nationality does not cover it, which is not the same as counting none.
covered as (
    select distinct
        source,
        nationality,
        first_month,
        last_month
    from {{ ref('int_record_events') }}
    union all
    select
        'survey' as source,
        nationality,
        min(month) as first_month,
        max(month) as last_month
    from {{ ref('int_survey_months') }}
    group by nationality
),

spans as (
    select
        *,
        greatest(first_month, {{ setting('migration_from') or 'first_month' }}) as wanted_from
    from chosen
    inner join covered using (nationality, source)
)

select
    nationality,
    source,
    case
        when source = 'rapid' then make_date({{ tax_year_of_month('wanted_from - interval 1 month') }}, 4, 1)
        else wanted_from
    end as first_month,
    last_month
from spans
-- A run-in can take up all of the records.
where (spans.first_month <= last_month) is not false
