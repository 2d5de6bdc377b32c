with totals as (
    select * from {{ ref('int_mid_year_totals') }}
),

with_ages as (
    select
        area_code,
        year,
        lag(population) over (partition by area_code order by year) as opening_population,
        population as official_population,
        true as has_ages
    from totals
    -- A bridged year was made from the one after it.
    qualify opening_population is not null and is_indicated is not true
        and not list_has_any(
            ['bridged', 'interpolated'], [basis, lag(basis) over (partition by area_code order by year)]
        )
)

select * from with_ages
union all
-- A long series of totals can be tested too, wherever there are earlier components to forecast from.
select
    official.area_code,
    official.year,
    opening.population as opening_population,
    official.population as official_population,
    false as has_ages
from {{ ref('int_official_totals') }} as official
inner join {{ ref('int_official_totals') }} as opening
    on official.area_code = opening.area_code and official.year = opening.year + 1
semi join {{ ref('int_annual_components') }} as annual
    on opening.area_code = annual.area_code and opening.year = annual.year
semi join totals on official.area_code = totals.area_code
anti join with_ages on official.area_code = with_ages.area_code and official.year = with_ages.year
anti join totals as moved
    on official.area_code = moved.area_code and official.year = moved.year and moved.is_indicated
