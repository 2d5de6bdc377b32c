with changes as (
    select
        area_code,
        year,
        data_to,
        case when data_to = {{ all_data() }} then 'actual' else 'forecast' end as components,
        {{ stable_sum('explained_change + other_change') }} as change
    from {{ ref('int_quarterly_change') }}
    group by area_code, year, data_to
    having data_to < {{ all_data() }} or (count(*) = 4 and bool_and(status <> 'forecast'))
)

select
    year,
    area_code,
    changes.components,
    changes.data_to,
    years.has_ages,
    years.official_population,
    years.opening_population + changes.change as estimated_population
from {{ ref('int_backtest_years') }} as years
inner join changes using (year, area_code)
