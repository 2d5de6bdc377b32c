with rejects as (
    {{ rejects_within_limit(
        ref('int_border_rejects'), {'visas': ref('stg_visas'), 'border_crossings': ref('stg_border_crossings')}
    ) }}
),

crossings as (
    select
        min(crossing_date) as first_crossing,
        max(crossing_date) as last_crossing,
        {{ setting('border_extract_date') or 'max(crossing_date)' }} as extract_date
    from {{ ref('stg_border_crossings') }}
    where reject_reason is null
)

select
    *,
    {{ month_of('first_crossing') }} as first_month,
    -- The last month that the extract covers whole.
    {{ add_months(month_of(add_days('extract_date', 1)), -1) }} as last_month
from crossings
cross join rejects
