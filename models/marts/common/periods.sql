with months as (
    select {{ months_from("date '1950-01-01'", "date '2100-12-01'") }} as month
)

select
    month,
    last_day(month) as period_end,
    strftime(month, '%Y-%m') as month_label,
    {{ quarter_label('month') }} as quarter_label,
    month(month) % 3 = 0 as is_quarter_end,
    cast(year(month) as integer) as calendar_year,
    {{ year_to_june('month') }} as year_to_june,
    {{ tax_year_of_month('month') }} as tax_year_ending,
    {{ data_origin() }} as data_origin
from months
