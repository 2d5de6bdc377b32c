select
    reason,
    not ends_by_proxy as has_departure_crossing,
    case
        when departure_tax_year is null then 'still_active'
        when departure_tax_year < visa_end_year then 'earlier'
        when departure_tax_year = visa_end_year then 'same_year'
        else 'later'
    end as rapid_departure,
    cast(count(*) as double) as people,
    count(*) / sum(count(*)) over (partition by reason, has_departure_crossing) as share,
    {{ data_origin() }} as data_origin
from {{ ref('int_linked_arrivals') }}
where is_departure_observable and is_long_term_in_rapid
group by reason, has_departure_crossing, rapid_departure
