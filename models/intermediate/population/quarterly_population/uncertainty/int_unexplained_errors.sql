with reported_changes as (
    select * from {{ ref('int_annual_components') }}
    where other_change is not null
),

other_changes as (
    select * from reported_changes
    union all by name
    select finalised.* from ({{ yearly_totals() }}) as finalised
    inner join {{ ref('int_mid_year_totals') }} as totals using (area_code, year)
    anti join reported_changes using (area_code, year)
    where not totals.is_rebased and not finalised.has_unknown_flow
),

swings as (
    select
        area_code,
        later.year,
        later.growth - earlier.growth as swing
    from {{ ref('int_official_growth') }} as later
    inner join {{ ref('int_official_growth') }} as earlier using (area_code, years)
    where years = 1 and later.year = earlier.year + 1
),

quarters as (
    select
        data_to,
        area_code,
        quarter_end,
        quarters.base_year,
        -- Events that are yet to be counted vary by chance, several times as much as a Poisson count does.
        pow({{ fitted('event_chance') }}, 2) * coalesce({{ stable_sum(
            "case when basis like '%forecast' or control_area is not null then people end"
        ) }}, 0) * 4 as chance_variance
    from {{ ref('int_population_quarters') }} as quarters
    inner join {{ ref('int_flows') }} using (data_to, area_code, quarter_end)
    where not quarters.is_finalised
    group by all
),

-- An area whose growth has swung, or whose components have not explained it, may do the same again.
history as (
    select
        bases.area_code,
        bases.base_year,
        greatest(
            (
                select pow({{ fitted('growth_swing_error') }}, 2) * {{ stable_sum('pow(swing, 2)') }} / count(*)
                from swings
                where swings.area_code = bases.area_code and swings.year between bases.base_year - 2 and bases.base_year
            ),
            (
                select {{ stable_sum('pow(past.other_change, 2)') }} / count(*) from other_changes as past
                where past.area_code = bases.area_code and past.year between bases.base_year - 4 and bases.base_year
            ), 0
        ) as variance
    from quarters as bases
    group by bases.area_code, bases.base_year
)

select
    quarters.data_to,
    area_code,
    quarters.quarter_end,
    sqrt(history.variance + quarters.chance_variance) / 4 as size
from quarters
inner join history using (area_code, base_year)
