{% set z = 1.96 %}

-- Wilson's interval, which holds up when errors are rare.
with rates as (
    select
        *,
        (wrong + {{ z * z }} / 2) / (checked + {{ z * z }}) as centre,
        {{ z }} * sqrt(wrong * (checked - wrong) / checked + {{ z * z }} / 4) / (checked + {{ z * z }}) as reach
    from {{ ref('int_field_checks') }}
)

select
    source,
    field,
    checked,
    wrong / checked as error_rate,
    greatest(centre - reach, 0) as lower_95,
    least(centre + reach, 1) as upper_95,
    {{ data_origin() }} as data_origin
from rates
