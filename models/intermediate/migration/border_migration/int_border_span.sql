{% set telling_share = 0.2 %}
{% set longest_run_in_months = 60 %}

with visas as (
    select
        {{ month_of('start_date') }} as month,
        least(ceil({{ days_between('start_date', 'end_date') }} / 30.44), {{ longest_run_in_months }}) as length,
        count(*) as visas
    from {{ ref('int_long_visas') }}
    where end_date < {{ never() }}
    group by all
),

shares as (
    select
        *,
        sum(visas) over (order by month) / sum(visas) over () as share_begun,
        sum(visas) over (order by length) / sum(visas) over () as share_as_short
    from visas
),

-- The first thousandth may be stray dates.
visa_file as (
    select
        min(case when share_begun >= 0.001 then month end) as visas_from,
        min(case when share_as_short >= 0.9 then length end) as long_visa_months
    from shares
),

people as (
    select
        first_visa < {{ add_months('visas_from', 12) }} as has_early_visa,
        crossing_date < {{ add_months('first_month', 12) }} as is_seen_early,
        not is_arrival or first_leave < {{ add_months('first_month', -3) }} as has_a_past,
        not is_arrival and first_visa >= first_month or crossing_date < {{ add_months('first_visa', -3) }}
            as lacks_leave
    from {{ ref('int_crossing_days') }}
    inner join {{ ref('int_border_leave') }} using (person_id)
    cross join visa_file
    cross join {{ ref('int_border_extract') }}
    where position = 1
),

signs as (
    select
        avg(case when is_seen_early then cast(has_a_past as integer) end) > {{ telling_share }}
            as has_earlier_residents,
        -- Missed arrivals and visits without a visa go on at one rate, so only an excess at the start is telling.
        avg(case when has_early_visa then cast(lacks_leave as integer) end)
        - coalesce(avg(case when not has_early_visa then cast(lacks_leave as integer) end), 0)
        > {{ telling_share }} as lacks_earlier_visas
    from people
)

select
    extract_date,
    year_before_extract,
    first_month as records_from,
    -- Residents back from a trip look like immigrants for a year, and missing visas matter until they would have ended.
    greatest(
        case when has_earlier_residents then {{ add_months('first_month', 12) }} else first_month end,
        case when lacks_earlier_visas then {{ add_months('visas_from', 'long_visa_months') }} else first_month end
    ) as first_month,
    last_month,
    coalesce(lacks_earlier_visas, false) as lacks_earlier_visas
from {{ ref('int_border_extract') }}
cross join visa_file
cross join signs
