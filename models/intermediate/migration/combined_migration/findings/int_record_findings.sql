with quality as (
    {{ local_and_imported('quality', [ref('int_border_quality')]) }}
),

run_in as (
    select
        (
            select cast(max(first_month) - 1 as date) from {{ ref('int_record_events') }}
            where source = 'border'
        ) as period_end,
        max(records) filter (where measure = 'run_in_months') as months,
        max(records) filter (where measure = 'run_in_for_want_of_visas') > 0 as lacks_visas
    from quality
),

errors as (
    select * from {{ ref('int_record_errors') }}
),

measures as (
    select
        case when lacks_visas then 'border_earlier_visas' else 'border_run_in' end as check_name,
        period_end,
        cast(months as double) as value
    from run_in
    union all by name
    select
        'unknown_visa_route' as check_name,
        substr(measure, length('unknown_route_') + 1) as breakdown,
        records as value
    from quality
    where starts_with(measure, 'unknown_route_')
    union all by name
    select
        'missed_crossings' as check_name,
        last_day(max(month)) as period_end,
        nationality || ', ' || direction as breakdown,
        max(missed_share) as value,
        max(crossings) as size
    from errors
    group by nationality, direction, year(month)
    union all by name
    select
        unnest(['dated_by_leave', 'vanishing_residents']) as check_name,
        nationality || ', ' || direction as breakdown,
        unnest([max(unexplained_share), max(unexamined_share)]) as value,
        max(settled) as size
    from errors
    group by nationality, direction
    union all by name
    select
        'border_first_year' as check_name,
        last_day(max(month)) as period_end,
        nationality || ', ' || direction as breakdown,
        count(*) as value
    from errors
    where is_incomplete
    group by nationality, direction
    union all by name
    select
        'back_test_miss' as check_name,
        nationality || ', ' || direction as breakdown,
        max(added_error) as value,
        sum(known) / count(*) as size
    from {{ ref('int_back_tests') }}
    group by nationality, direction
    union all by name
    select
        'adjustment_drift' as check_name,
        make_date(year, 12, 31) as period_end,
        replace(regexp_replace(series, '^[^/]*/', ''), '/', ', ') || ', by ' || shown_by as breakdown,
        standard_errors as value
    from {{ ref('int_proportion_drift') }}
    -- A year that was observed uses its own proportion, whatever the others did.
    where series in (
            select series from {{ ref('int_proportion_weights') }}
            where weight > 0 and distance > 0
        )
        and abs(recent - earlier) > 0.25 * least(earlier, 1 - earlier)
)

{{ findings('measures') }}
