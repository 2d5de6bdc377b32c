with months as (
    select cast(unnest(generate_series(date_trunc('month', min(code)), max(code), interval 1 month)) as date) as month
    from ({{ used }})
)

select
    last_day(month) as period_end,
    month,
    monthname(month) as month_name,
    year(month) || ' Q' || quarter(month) as quarter_label,
    month(month) % 3 = 0 as is_quarter_end,
    cast(year(month) as integer) as calendar_year,
    cast(year(month + interval 6 month) as integer) as year_to_june,
    year(month - interval 3 month) || ' to ' || year(month + interval 9 month) as financial_year
from months
order by month
