select
    quarter_end,
    area_code,
    cells.sex,
    cells.age,
    totals.year,
    totals.quarter_number,
    totals.base_year,
    totals.is_finalised,
    totals.closing_population as total,
    cells.natural_change
from {{ ref('int_natural_change_by_age') }} as cells
inner join {{ ref('int_population_totals') }} as totals using (quarter_end, area_code)
where cells.data_to = {{ all_data() }}
