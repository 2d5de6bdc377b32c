{% set since_base = 'partition by area_code, base_year order by quarter_end' %}

with totals as (
    select * from {{ ref('int_mid_year_totals') }}
),

horizon as (
    select * from {{ ref('int_population_horizon') }}
),

responses as (
    select
        quarter_end,
        {% for flow in cohort_flows() %}
            {{ stable_sum('case when ' ~ flow_measure() ~ " = '" ~ flow ~ "' then response end") }} as {{ flow }},
        {% endfor %}
        area_code
    from {{ ref('int_rolled_flows') }}
    group by quarter_end, area_code
),

changes as (
    select
        changes.* exclude (other_change) replace (
            {% for flow in cohort_flows() %}
                changes.{{ flow }} + coalesce(responses.{{ flow }}, 0) as {{ flow }},
            {% endfor %}
            changes.explained_change + {{ net_of_flows('coalesce(responses.{}, 0)') }} as explained_change
        ),
        base.population as base_population,
        official.population as official_population,
        coalesce(official.is_indicated, false) as is_indicated,
        official.break_in_ages,
        official.break_in_total,
        coalesce(annual.revision, 0) / 4 as revision,
        case
            when changes.is_finalised
                then (
                    official.population - base.population - coalesce(annual.revision, 0)
                    - {{ stable_sum('changes.explained_change', 'partition by changes.area_code, changes.year') }}
                ) / 4
            else changes.other_change
        end as other_change
    from {{ ref('int_quarterly_change') }} as changes
    inner join totals as base on changes.area_code = base.area_code and changes.base_year = base.year
    left join totals as official on changes.area_code = official.area_code and changes.year = official.year
    left join {{ ref('int_annual_components') }} as annual
        on changes.area_code = annual.area_code and changes.year = annual.year
        -- A user's own estimates may differ from the editions', and then nobody revised them.
        and abs(official.population - base.population - annual.revised_change) < 0.5
    left join responses on changes.area_code = responses.area_code and changes.quarter_end = responses.quarter_end
    where changes.data_to = {{ all_data() }}
        and (changes.is_finalised or changes.quarter_end <= (select estimate_to from horizon))
),

unbounded as (
    select
        * exclude (status),
        is_finalised and quarter_number = 4 as is_official,
        case
            when is_official then official_population
            else base_population + {{ stable_sum('explained_change + other_change + revision', since_base) }}
        end as closing_population,
        {{ weakest_status('status', since_base) }} as weakest_status
    from changes
),

-- Nobody asked for the quarters that only the usual horizon adds, so there an area stops at zero and the build goes on.
shortfalls as (
    select
        *,
        greatest(max(
            case
                when {{ not setting('estimate_to') }}
                    and quarter_end > (select last_past_quarter from horizon)
                    then -closing_population
            end
        ) over ({{ since_base }}), 0) as shortfall
    from unbounded
),

rolled as (
    select
        * exclude (shortfall) replace (
            closing_population + shortfall as closing_population,
            other_change + (shortfall - lag(shortfall, 1, 0) over ({{ since_base }})) as other_change
        )
    from shortfalls
)

select
    * exclude (data_to, has_ages, base_population, official_population, is_official, is_indicated, weakest_status)
    replace (
        case
            when closing_population > -1e-6 then greatest(closing_population, 0)
            else error(
                    'The population of ' || area_code || ' falls to ' || round(closing_population) || ' in '
                    || {{ quarter_label('quarter_end') }} || '. Check its flows, and that no file is in thousands'
                    || case when is_finalised then '' else ', or set an earlier estimate_to' end
                )
        end as closing_population
    ),
    lag(rolled.closing_population, 1, base_population) over ({{ since_base }}) as opening_population,
    case
        when is_indicated then 'provisional'
        when is_official then 'observed'
        -- A quarter that is tied to an official figure at both ends is no longer a forecast.
        when is_finalised and weakest_status = 'forecast' then 'provisional'
        else weakest_status
    end as status,
    case
        when is_official then if(is_indicated, 'indicated', 'official')
        when is_finalised then 'finalised'
        else 'rolled_forward'
    end as basis
from rolled
