with spans as (
    select distinct
        {{ all_data() }} as data_to,
        totals.area_code,
        totals.first_year,
        totals.latest_year,
        -- Cohorts step by whole years, and where the estimates stop must not change them.
        {{ mid_year('greatest(' ~ year_to_june('horizon.estimate_to') ~ ', totals.latest_year)') }} as last_quarter,
        true as has_ages
    from {{ ref('int_mid_year_totals') }} as totals
    cross join {{ ref('int_population_horizon') }} as horizon
    union all
    select
        {{ mid_year('year - 1') }} as data_to,
        area_code,
        year - 1 as first_year,
        year - 1 as latest_year,
        {{ mid_year('year') }} as last_quarter,
        has_ages
    from {{ ref('int_backtest_years') }}
)

select
    data_to,
    area_code,
    {{ quarters_after(mid_year('first_year'), 'quarters_before + 1') }} as quarter_end,
    cast(first_year + quarters_before // 4 + 1 as integer) as year,
    cast(quarters_before % 4 + 1 as integer) as quarter_number,
    least(year - 1, latest_year) as base_year,
    year <= latest_year as is_finalised,
    has_ages
from spans
cross join range(date_diff('quarter', {{ mid_year('first_year') }}, last_quarter)) as steps (quarters_before)
