{{ config(post_hook='{{ popwarehouse.log_warnings() }}') }}

{% if commuters_live_at_home() %}
    {% set commuters_class = 'that is where they are taken to live' %}
{% elif migration_definition().days %}
    {% set commuters_class = 'they are classed by their nights here, wherever their home is' %}
{% else %}
    {% set commuters_class = 'they are taken to live here from first arrival to last departure' %}
{% endif %}

with sources as (
    select * from {{ ref('int_migration_sources') }}
),

quality as (
    select * from {{ ref('migration_quality') }}
),

additions as (
    select
        nationality,
        direction,
        reason,
        source,
        first_month,
        last_month,
        count(*) filter (where month between first_month and last_month) as months_given,
        bool_or(reason = 'asylum' and (nationality, direction, month) in (
            select (events.nationality, events.direction, events.month) from {{ ref('int_record_events') }} as events
            where events.reason = 'asylum'
        )) as is_in_records
    from (
        select
            *,
            {{ months_from("date_trunc('quarter', quarter_end)", 'quarter_end') }} as month
        from {{ ref('stg_unrecorded_migrants') }}
    )
    left join sources using (nationality)
    group by nationality, direction, reason, source, first_month, last_month
),

notes as (
    select
        {{ warning('coverage') }},
        'the source chosen for ' || wanted.nationality || ' nationals has none, so there are no totals' as cause
    from (values ('british'), ('eu'), ('non_eu')) as wanted (nationality)
    anti join sources as covered using (nationality)
    where exists (select 1 from sources) or exists (select 1 from quality)
    union all by name
    select
        {{ warning('adjustment') }},
        adjustment || ' is not applied to ' || nationality || ' ' || direction || ' in ' || min(year) || ' to '
        || max(year) || ', for want of data' as cause,
        'see docs/migration.md' as advice
    from {{ ref('migration_adjustments') }}
    where basis = 'none' and not is_replaced
    group by adjustment, nationality, direction
    union all by name
    select distinct
        {{ warning('adjustment') }},
        {{ at_source('supplied') }} || 'not used, because no estimate needs this proportion' as cause
    from {{ ref('stg_migration_proportions') }} as supplied
    anti join {{ ref('int_proportion_weights') }} as used
        on {{ proportion_series('supplied', "'supplied'") }} = used.series
    where supplied.adjustment <> 'idle' or {{ setting('british_source') == 'rapid' }}
    union all by name
    select
        {{ warning('adjustment') }},
        'student_enrolments has no ' || nationality || ' row for ' || string_agg(distinct year, ', ' order by year)
        || ', so the nearest year is used' as cause
    from {{ ref('int_rapid_counts') }} as counts
    semi join {{ ref('stg_student_enrolments') }} using (nationality)
    anti join {{ ref('stg_student_enrolments') }} as enrolments
        on counts.nationality = enrolments.nationality and counts.year = enrolments.tax_year_ending
    group by nationality
    union all by name
    select distinct
        {{ warning('months') }},
        'with no survey indicator, ' || nationality || ' months and quarters have no seasonal pattern' as cause
    from {{ ref('int_migration_indicator') }}
    where not has_survey
    union all by name
    select distinct
        {{ warning('records') }},
        source_file || ' names no border_rule, so its counts follow visa_periods' as cause,
        'export them again' as advice
    from {{ ref('int_imported_aggregates') }}
    where source = 'border' and made_with not like '%border_rule%'
    union all by name
    select
        {{ warning('adjustment') }},
        'unrecorded_migrants, ' || concat_ws(' ', nationality, reason, direction) || ': ' || case
            when source is null or source <> 'border' then 'not used, because only border estimates take additions'
            when is_in_records then 'the visas hold asylum leave in those quarters too, so people may be counted twice'
            when months_given < date_diff('month', first_month, last_month) + 1
                then 'some of the estimates'' months have no figure, so they lack these migrants'
        end as cause
    from additions
    where cause is not null
    union all by name
    select
        {{ warning('records') }},
        case measure
            when 'recent_months_with_crossings'
                then 'only ' || records || ' of the 12 months to the extract date have crossings'
            when 'tax_years_without_rows'
                then records || ' tax years have no row in rapid_activity, so everyone seems to leave before them'
            else records || ' ' || replace(measure, '_', ' ')
        end as cause,
        case
            when measure = 'recent_months_with_crossings' then 'is a date mistyped?'
            when measure like '%rejected' then 'see int_' || source || '_rejects'
        end as advice
    from quality
    where case
            when measure = 'recent_months_with_crossings' then records < 12
            else records > 0 and (measure like '%rejected' or measure = 'tax_years_without_rows')
        end
    union all by name
    select
        {{ warning('records') }},
        'a quarter or more of the identifiers in linked_identifiers are in neither visas nor border_crossings' as cause,
        'are they written in the same way?' as advice
    from quality
    having not {{ are_links_found() }}
    union all by name
    select
        {{ remark('records') }},
        'emigrants who left on running leave may have come back on another passport, so the interval reaches lower'
            as cause,
        'supply linked_identifiers, or set vanished_resident_share' as advice
    from {{ ref('int_record_errors') }}
    having max(unexamined_share) > 0
    union all by name
    select
        {{ remark('commuters', warns=not commuters_live_at_home()) }},
        records || ' weekly commuters spend their weekends ' || replace(measure, 'commuters_living_', '') || ', and '
        || '{{ commuters_class }}' as cause,
        'see docs/migration.md' as advice
    from quality
    where starts_with(measure, 'commuters_living_') and records > 0
    union all by name
    select distinct
        {{ warning('adjustment') }},
        'the final year of ' || nationality || ' immigration is from the ratios, which leave out arrivals on short'
        || ' leave who will extend it' as cause
    from {{ ref('int_record_cases') }}
    anti join {{ ref('int_final_year_cases') }} using (nationality, direction)
    where step = 'extended_leave' and rule = 'open' and events is null
)

{{ all_notes(worded('notes', has_places=false), [ref('int_ssm_notes')]) }}
