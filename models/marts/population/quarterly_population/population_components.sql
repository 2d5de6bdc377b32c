{% set summed = ['opening_population'] + cohort_flows() + ['other_change', 'revision', 'closing_population'] %}

with areas as (
    select
        totals.quarter_end,
        totals.year,
        containing.area_code,
        containing.area_name,
        containing.is_lowest_area,
        {% for measure in summed %}
            {{ complete_sum(measure) }} as {{ measure }},
        {% endfor %}
        {% for status in ['births_status', 'deaths_status', 'internal_status', 'international_status', 'status'] %}
            {{ weakest_status(status) }} as {{ status }},
        {% endfor %}
        -- A flow that some parts lack is null for the whole, so the other parts' share of it joins other_change.
        {% for flow in ['internal', 'international'] %}
            case when count({{ flow }}_in) < count(*) then {{ stable_sum(flow ~ '_in - ' ~ flow ~ '_out') }} end
                as partly_known_{{ flow }},
        {% endfor %}
        {{ shared_label('basis') }} as basis,
        min(base_year) as base_year,
        -- A boundary that moves between an area's parts leaves its total as it was.
        max(case when containing.is_lowest_area or break_in_total = 'census_base' then break_in_total end)
            as series_break
    from {{ ref('int_population_totals') }} as totals
    inner join {{ ref('int_population_rollup') }} as containing on totals.area_code = containing.part_code
    group by totals.quarter_end, totals.year, containing.area_code, containing.area_name, containing.is_lowest_area
    having count(*) = max(containing.parts)
),

growth as (
    select
        *,
        case when count(*) over (partition by area_code, year) = 4
                then {{ stable_sum('closing_population - opening_population', 'partition by area_code, year') }}
        end as annual_growth
    from areas
)

select
    quarter_end,
    area_code,
    area_name,
    is_lowest_area,
    opening_population,
    births,
    deaths,
    internal_in - internal_out as net_internal_migration,
    international_in - international_out as net_international_migration,
    other_change + coalesce(partly_known_internal, 0) + coalesce(partly_known_international, 0) as other_change,
    closing_population,
    -- Moves between an area's parts are not moves into or out of it.
    case when is_lowest_area then internal_in end as internal_in,
    case when is_lowest_area then internal_out end as internal_out,
    international_in,
    international_out,
    case when abs(annual_growth) > 1e-6 then (closing_population - opening_population) / annual_growth end
        as share_of_annual_growth,
    status,
    basis,
    base_year,
    births_status,
    deaths_status,
    internal_status,
    international_status,
    {{ data_origin() }} as data_origin,
    series_break,
    revision,
    quarter_end <= (select last_data_quarter from {{ ref('int_population_horizon') }}) as has_data
from growth
where quarter_end <= (select estimate_to from {{ ref('int_population_horizon') }})
