with rejects as (
    {{ rejects_within_limit(
        ref('int_rapid_rejects'),
        {'rapid_registrations': ref('int_registrations'), 'rapid_activity': ref('stg_rapid_activity')}
    ) }}
),

years as (
    select
        min(tax_year_ending) as first_year,
        max(tax_year_ending) as latest_year,
        count(distinct tax_year_ending) as years_with_rows
    from {{ ref('int_rapid_years') }}
    where not is_rejected
)

select
    *,
    make_date(first_year - 1, 4, 1) as first_month,
    make_date(latest_year, 3, 1) as last_month
from years
cross join rejects
