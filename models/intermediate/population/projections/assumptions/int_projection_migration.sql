{% set path = 'partition by path_code, year' %}

with workbooks as (
    select
        path_code,
        {% for flow in migration_flows() %}
            {{ stable_sum(flow) }} as {{ flow }},
        {% endfor %}
        year
    from {{ ref('int_workbook_paths') }}
    where is_principal
    group by path_code, year
),

-- Domestic change is all that is neither natural nor known to be international.
own_paths as (
    select
        levels.year,
        area_code,
        areas.path_code,
        areas.population,
        areas.is_whole_country,
        areas.is_closed,
        areas.has_estimates,
        levels.workbook_weight as weight,
        ends.latest_internal_in,
        ends.latest_internal_out,
        {% for flow in ['international_in', 'international_out'] %}
            {{ converging('ends.latest_' ~ flow, 'ends.' ~ flow, 'migration_persistence', 'levels.years_on') }}
                as {{ flow }},
        {% endfor %}
        {{ converging('ends.latest_other_change', '0', 'migration_persistence', 'levels.years_on') }} as other_change,
        coalesce({{ converging(
            'ends.latest_other_change + coalesce(ends.latest_internal_in - ends.latest_internal_out, 0)',
            '(ends.net_migration - coalesce(ends.international_in - ends.international_out, 0))',
            'migration_persistence', 'levels.years_on'
        ) }}, 0) as domestic
    from {{ ref('int_projection_levels') }} as levels
    inner join {{ ref('int_projection_areas') }} as areas using (area_code)
    left join {{ ref('int_long_run_migration') }} as ends using (area_code)
    where levels.years_on > 0
),

-- A whole country reaches the workbook's flows. Part of one keeps its own, and follows the workbook's trend.
abroad as (
    select
        own_paths.* replace (
            {% for flow in ['international_in', 'international_out'] %}
                case
                    when not has_estimates then workbooks.{{ flow }}
                    else own_paths.{{ flow }} * (1 - weight + weight * coalesce(workbooks.{{ flow }} / nullif(case
                            when is_whole_country then {{ stable_sum('own_paths.' ~ flow, path) }}
                            else first_value(workbooks.{{ flow }}) over (partition by area_code order by year)
                        end, 0), 1))
                end as {{ flow }}{{ ',' if not loop.last }}
            {% endfor %}
        ),
        workbooks.internal_out as crossing_out,
        workbooks.internal_in - workbooks.internal_out + case
            when has_estimates and count(own_paths.international_in) over ({{ path }}) = 0
                then workbooks.international_in - workbooks.international_out
            else 0
        end as national_domestic
    from own_paths
    left join workbooks using (path_code, year)
),

steered as (
    select
        *,
        case
            when is_whole_country
                then weight
                    * (national_domestic - {{ stable_sum('domestic', path) }})
                    * {{ share_of('population', 'path_code, year') }}
            else 0
        end as steer
    from abroad
),

-- In a closed system, what a workbook adds to one country comes from the others.
balanced as (
    select
        *,
        domestic + steer - case
            when is_closed
                then {{ stable_sum('steer', 'partition by year') }}
                    * {{ share_of('population * case when is_whole_country then 1e-9 else 1 end', 'year') }}
            else 0
        end as all_domestic,
        case
            when not has_estimates then all_domestic
            when latest_internal_in is not null then all_domestic - other_change
        end as net_internal,
        -- Turnover stays as it was, and each direction takes half of the change in the net flow.
        coalesce(
            case when not has_estimates then crossing_out end,
            case
                when net_internal is not null
                    then greatest((latest_internal_in + latest_internal_out - net_internal) / 2, -net_internal, 0)
            end
        ) as internal_out
    from steered
)

select
    year,
    area_code,
    internal_out + net_internal as internal_in,
    internal_out,
    international_in,
    international_out,
    all_domestic - coalesce(net_internal, 0) + coalesce(openings.people, 0) as other_change
from balanced
left join ({{ communal_openings() }}) as openings using (year, area_code)
union all
select
    year,
    area_code,
    {% for flow in migration_flows() %}
        years.{{ flow }},
    {% endfor %}
    years.other_change
from {{ ref('int_projection_past_years') }} as years
semi join {{ ref('int_projection_levels') }} using (year, area_code)
