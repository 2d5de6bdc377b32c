with rejects as (
    {{ rejects_within_limit(ref('int_border_rejects'), {
        'visas': ref('int_visas'), 'border_crossings': ref('stg_border_crossings'),
        'linked_identifiers': ref('stg_linked_identifiers')
    }) }}
),

months as (
    select
        min(crossing_date) as first_crossing,
        max(crossing_date) as last_crossing,
        -- A few stray dates are not the start of the records.
        count(*) >= 0.01 * avg(count(*)) over () as is_in_use
    from {{ ref('stg_border_crossings') }}
    where reject_reason is null
    group by year(crossing_date), month(crossing_date)
),

crossings as (
    select
        min(case when is_in_use then first_crossing end) as first_crossing,
        max(last_crossing) as last_crossing,
        {{ setting('border_extract_date') or 'max(last_crossing)' }} as extract_date
    from months
)

select
    *,
    {{ add_months('extract_date', -12) }} as year_before_extract,
    {{ month_of('first_crossing') }} as first_month,
    -- The last month that the extract covers whole.
    {{ add_months(month_of(add_days('extract_date', 1)), -1) }} as last_month
from crossings
cross join rejects
