-- A quarter's cell is repeated as a mid-year, and is part of any calendar or financial year that ends within four more.
select
    period_type,
    last_day(period_end + to_months(3 * quarters_ahead)) as period_end,
    area_code,
    sex,
    band
from unsafe_cells
cross join (select unnest(range(5)) as quarters_ahead) as steps
cross join (select unnest(['quarter', 'mid_year', 'calendar_year', 'financial_year']) as period_type) as kinds
where quarters_ahead = 0 or period_type in ('calendar_year', 'financial_year')
