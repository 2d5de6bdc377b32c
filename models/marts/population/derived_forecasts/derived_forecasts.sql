with members as (
    select * from {{ ref('int_derived_members') }}
    where area_code <> ''
    qualify bool_or({{ is_not_left_out('coalesce(parent_code, part_code)') }}) over (partition by area_code)
),

sources as (
    select distinct
        measure,
        area_code
    from {{ ref('int_derived_rates') }}
    where rate is not null
),

-- Where rates differ within an authority, it is the sum of its small areas.
splits as (
    select
        sources.measure,
        parts.parent_code,
        min(parts.area_type) as area_type
    from sources
    inner join {{ ref('int_derived_members') }} as parts using (area_code)
    where parts.is_direct and parts.parent_code is not null
    group by all
),

terms as materialized (
    select
        pieces.measure,
        members.area_code,
        part_code,
        pieces.piece,
        pieces.smallest_count,
        members.share * if(pieces.piece = members.area_code, 1, pieces.share) as weight
    from members
    inner join {{ ref('int_derived_pieces') }} as pieces using (part_code)
    left join splits
        on pieces.measure = splits.measure and coalesce(members.parent_code, members.part_code) = splits.parent_code
    where if(
            members.is_direct, members.parent_code is not null or splits.measure is null,
            members.area_type = splits.area_type
        )
    qualify pieces.piece = members.area_code
        or not bool_or(pieces.piece = members.area_code) over (partition by pieces.measure, area_code, part_code)
),

wholes as (
    select
        measure,
        area_code,
        count(*) as terms,
        min(smallest_count) as smallest_count
    from terms
    group by measure, area_code
),

areas as (
    select
        people.scenario,
        people.year,
        members.area_code,
        members.area_name,
        members.kind,
        {{ stable_sum('members.share * people.everyone') }} as population
    from members
    inner join (
        select distinct scenario, year, part_code, sex, everyone from {{ ref('int_derived_people') }}  -- noqa: LT09
    ) as people using (part_code)
    where members.is_direct
    group by all
),

-- An area that lacks a rate for any of its parts gets no figure.
summed as (
    select
        parts.output,
        parts.scenario,
        parts.year,
        area_code,
        measure,
        parts.is_year_group,
        -- Households that a plan sets are an assumption, and have no interval.
        if(parts.scenario = 'dwelling_constrained' and measure = 'households', null, parts.band) as band,
        wholes.smallest_count,
        {{ stable_sum('terms.weight * parts.value') }} as value,
        {{ stable_sum('terms.weight * parts.at_base_rates') }} as at_base_rates
    from terms
    inner join wholes using (measure, area_code)
    inner join {{ ref('int_derived_values') }} as parts using (measure, part_code, piece)
    group by all
    having count(*) = max(wholes.terms)
),

changed as materialized (
    select
        summed.*,
        areas.area_name,
        areas.kind,
        first(summed.value) over from_base as base_value,
        first(areas.population) over from_base as base_population,
        coalesce(base_value * (areas.population / nullif(base_population, 0) - 1), 0) as from_growth
    from summed
    inner join areas using (scenario, year, area_code)
    window from_base as (partition by summed.output, scenario, area_code order by year)
),

widths as (
    {% for name in ['population_projection_bands', 'small_area_projections'] %}
        select
            scenario,
            year,
            area_code,
            band,
            upper_95 / nullif(population, 0) - 1 as half_width
        from {{ ref(name) }}
        where sex = 'persons'
        {{ 'union all' if loop.first }}
    {% endfor %}
),

rolls as (
    select
        measure,
        max(year) as last_roll
    from {{ ref('int_derived_given') }}
    where is_school and count is not null
    group by measure
),

-- Rolls stray from the resident children too, as a random walk.
bounded as (
    select
        changed.*,
        sqrt(pow(widths.half_width, 2) + pow({{ fitted('roll_error') }}, 2) * greatest(year - rolls.last_roll, 0))
            as half_width
    from changed
    left join widths using (scenario, year, area_code, band)
    left join rolls using (measure)
),

residents as (
    select
        scenario,
        year,
        area_code,
        value as people
    from changed
    where output = 'household_population'
)

select
    output as measure,
    scenario,
    year,
    area_code,
    area_name,
    kind = 'lowest' as is_lowest_area,
    value,
    value * (1 - least(half_width, 1)) + 0 * half_width as lower_95,
    value * (1 + half_width) as upper_95,
    value - base_value as change,
    from_growth as change_from_growth,
    at_base_rates - base_value - from_growth as change_from_ageing,
    value - at_base_rates as change_from_rates,
    case when output = 'households' then residents.people / nullif(value, 0) end as average_household_size,
    smallest_count,
    {{ data_origin() }} as data_origin
from bounded
left join residents using (scenario, year, area_code)
-- A single age is too rough in a small place, unless that place has a roll of its own.
where not is_year_group or kind not like 'small%' or (measure, area_code) in (select (measure, area_code) from sources)
    or (kind = 'small_group' and base_population >= {{ setting('single_age_group_size') }})
