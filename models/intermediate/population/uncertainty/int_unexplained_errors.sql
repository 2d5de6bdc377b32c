with reported_changes as (
    select
        area_code,
        year,
        other_change
    from {{ ref('int_annual_components') }}
    where other_change is not null
),

other_changes as (
    select * from reported_changes
    union all
    select
        area_code,
        year,
        {{ stable_sum('finalised.other_change') }} as other_change
    from {{ ref('int_population_totals') }} as finalised
    inner join {{ ref('int_mid_year_totals') }} as totals using (area_code, year)
    anti join reported_changes using (area_code, year)
    where not totals.is_rebased
    group by area_code, year
    having not bool_or(finalised.has_unknown_flow)
)

-- What the components have failed to explain in the past, they may fail to explain again.
select
    quarters.data_to,
    quarters.area_code,
    quarters.quarter_end,
    sqrt({{ stable_sum('pow(past.other_change, 2)') }} / count(*)) / 4 as size
from {{ ref('int_population_quarters') }} as quarters
inner join other_changes as past
    on quarters.area_code = past.area_code and past.year between quarters.base_year - 4 and quarters.base_year
where not quarters.is_finalised
group by quarters.data_to, quarters.area_code, quarters.quarter_end
