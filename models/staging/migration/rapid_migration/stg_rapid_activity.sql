select
    person_id,
    tax_year_ending,
    weeks_employed,
    weeks_self_employed,
    weeks_out_of_work_benefit,
    weeks_in_work_benefit,
    weeks_housing_benefit,
    weeks_pension,
    has_uk_address,
    pension_paid_abroad,
    has_died,
    source_file,
    source_line,
    {{ reject_reason('rapid_activity') }} as reject_reason
from {{ records(source('inputs', 'rapid_activity')) }}
