{{ config(materialized='view') }}

select
    periods.person_id,
    periods.period_start,
    crossings.crossing_date,
    crossings.direction = 'arrival' as is_arrival
from {{ ref('int_crossings') }} as crossings
inner join {{ ref('int_visa_periods') }} as periods
    on crossings.person_id = periods.person_id
    and crossings.crossing_date between periods.period_start and periods.period_end
where crossings.crossing_date <= (select extract_date from {{ ref('int_border_extract') }})
