with years as (
    select totals.* exclude (other_change) from ({{ yearly_totals() }}) as totals
    inner join {{ ref('int_projection_areas') }} as areas using (area_code)
    where totals.is_whole and totals.year between areas.base_year - 4 and areas.nowcast_year and totals.year > (
            -- Years before the latest census were on another base.
            select coalesce(max(rebased.year), 0) from {{ ref('int_mid_year_totals') }} as rebased
            where rebased.area_code = totals.area_code and rebased.is_rebased
        )
)

select
    years.*,
    years.closing_population - years.opening_population - {{ net_of_flows('coalesce(years.{}, 0)') }} as other_change,
    coalesce(openings.people, 0) as communal_change,
    years.year = areas.nowcast_year as is_latest,
    -- Official years with counted flows are the best guide. Failing those, any official year, or the nowcast.
    rank() over (partition by area_code order by years.is_finalised desc, years.has_unknown_flow asc) = 1 as is_guide
from {{ ref('int_projection_areas') }} as areas
left join years using (area_code)
left join ({{ communal_openings() }}) as openings using (year, area_code)
where case
        when years.year is not null then true
        when not areas.has_estimates then false
        else error(
                'A projection of ' || area_code || ' needs a year of change to go on from, so estimate_to must be '
                || (areas.base_year + 1) || '-Q2 or later'
            )
    end
