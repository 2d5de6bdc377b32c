with areas as (
    select
        years.scenario,
        years.year,
        members.area_code,
        members.area_name,
        members.is_lowest_area,
        {% for name in ['opening_population', 'closing_population'] + cohort_flows() %}
            {{ complete_sum('members.share * years.' ~ name) }} as {{ name }},
        {% endfor %}
        {% for sex in ['female', 'male'] %}
            {{ complete_sum('members.share * years.opening_population * years.' ~ sex ~ '_life_expectancy') }}
            / nullif({{ stable_sum('members.share * years.opening_population') }}, 0) as {{ sex }}_life_expectancy,
        {% endfor %}
        -- Each part counts by its women of childbearing age, who are its births over its rate.
        coalesce(
            {{ stable_sum('members.share * years.births') }}
            / nullif({{ stable_sum('members.share * years.births / nullif(years.total_fertility_rate, 0)') }}, 0), 0
        ) as total_fertility_rate
    from {{ ref('int_projected_years') }} as years
    inner join {{ my_members(ref('int_projection_members')) }} as members on years.area_code = members.part_code
    group by years.scenario, years.year, members.area_code, members.area_name, members.is_lowest_area
)

select
    scenario,
    year,
    area_code,
    area_name,
    is_lowest_area,
    opening_population,
    births,
    deaths,
    internal_in - internal_out as net_internal_migration,
    international_in - international_out as net_international_migration,
    closing_population - opening_population - births + deaths
    - coalesce(net_internal_migration, 0) - coalesce(net_international_migration, 0) as other_change,
    closing_population,
    -- Moves between an area's parts are not moves into or out of it.
    case when is_lowest_area then internal_in end as internal_in,
    case when is_lowest_area then internal_out end as internal_out,
    international_in,
    international_out,
    total_fertility_rate,
    female_life_expectancy,
    male_life_expectancy,
    {{ projection_basis('areas.year') }} as basis,
    {{ data_origin() }} as data_origin
from areas
