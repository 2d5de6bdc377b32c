with activity as (
    select
        person_id,
        tax_year_ending,
        reject_reason,
        case when has_uk_address
                then least(52, greatest(
                        greatest(weeks_employed, weeks_self_employed) + weeks_out_of_work_benefit,
                        weeks_in_work_benefit,
                        weeks_housing_benefit,
                        case when pension_paid_abroad then 0 else weeks_pension end
                    ))
            else 0
        end as weeks,
        has_uk_address,
        has_died
    from {{ ref('stg_rapid_activity') }}
)

select
    person_id,
    tax_year_ending,
    max(weeks) as weeks,
    count(*) as copies,
    not bool_or(has_uk_address) as lacks_uk_address,
    coalesce(bool_or(has_died), false) as has_died,
    min(weeks) <> max(weeks) as is_conflicting,
    count(reject_reason) > 0 or min(weeks) <> max(weeks) as is_rejected
from activity
group by person_id, tax_year_ending
