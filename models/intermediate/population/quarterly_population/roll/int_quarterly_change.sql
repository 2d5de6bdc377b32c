with components as (
    select
        data_to,
        quarter_end,
        area_code,
        {% for flow in cohort_flows() %}
            {{ stable_sum('case when ' ~ flow_measure() ~ " = '" ~ flow ~ "' then people end") }} as {{ flow }},
        {% endfor %}
        {% for flow in ['births', 'deaths', 'internal', 'international'] %}
            {{ weakest_status("case when flow = '" ~ flow ~ "' then status end") }} as {{ flow }}_status,
        {% endfor %}
        {{ stable_sum(signed('people', 'direction')) }} as explained_change,
        count(people) < count(*) as has_unknown_flow,
        {{ weakest_status('status') }} as status
    from {{ ref('int_flows') }}
    group by data_to, quarter_end, area_code
),

whole_years as (
    select
        {{ year_to_june('period_end') }} as year,
        area_code,
        component,
        direction,
        {{ stable_sum('people') }} as people
    from {{ ref('int_known_flows') }}
    where periods_per_year = 4
    group by all
    having count(*) = 4
),

-- A control's mean quarter over the years whose growth is being carried on.
controlled_years as (
    select
        spans.year,
        spans.years,
        controls.area_code,
        controls.component,
        controls.direction,
        {{ stable_sum('controls.people') }} / count(*) as people
    from (
        select distinct
            year,
            years
        from {{ ref('int_official_growth') }}
    ) as spans
    inner join {{ ref('int_control_quarters') }} as controls
        on {{ year_to_june('controls.quarter_end') }} between spans.year - spans.years + 1 and spans.year
    where not controls.is_carried
    group by all
    having count(*) >= 4
),

{% set weight = 'pow(' ~ fitted('other_change_memory') ~ ', quarters.base_year - past.year)' %}
-- Other change that recurs, such as a drift that a census has shown, is forecast from its last three years.
recurring as (
    select
        quarters.data_to,
        quarters.area_code,
        {{ stable_sum('past.other_change * ' ~ weight) }} / {{ stable_sum(weight) }} as other_change
    from (
        select * from {{ ref('int_population_quarters') }}
        where year = base_year + 1 and quarter_number = 1 and not is_finalised
    ) as quarters
    inner join {{ ref('int_annual_components') }} as past
        on quarters.area_code = past.area_code and past.year between quarters.base_year - 2 and quarters.base_year
    where past.other_change is not null and {{ setting('forecast_method') == 'pooled' }}
    group by quarters.data_to, quarters.area_code
),

-- Where migration is unknown, what the other flows left unexplained of the latest official growth goes on. A flow with
-- no figures for that year is taken to have been as it is now.
unexplained as (
    select
        data_to,
        quarter_end,
        quarters.area_code,
        max(official_growth.growth) / 4
        - {{ stable_sum(signed(
            'coalesce(whole_years.people / 4, controls.people * flows.control_share, flows.people)', 'flows.direction'
        )) }}
        + coalesce(max(flows.unknown_net), 0) as change
    from {{ ref('int_population_quarters') }} as quarters
    inner join {{ ref('int_flows') }} as flows using (data_to, quarter_end, area_code)
    inner join components using (data_to, quarter_end, area_code)
    asof inner join {{ ref('int_official_growth') }} as official_growth
        on quarters.area_code = official_growth.area_code and quarters.base_year >= official_growth.year
    left join whole_years
        on official_growth.year = whole_years.year and quarters.area_code = whole_years.area_code
        and flows.component = whole_years.component and flows.direction = whole_years.direction
    left join controlled_years as controls
        on official_growth.year = controls.year and official_growth.years = controls.years
        and flows.control_area = controls.area_code and flows.control_component = controls.component
        and flows.direction = controls.direction
    where components.has_unknown_flow
    group by data_to, quarter_end, quarters.area_code
)

select
    quarters.*,
    components.* exclude (data_to, quarter_end, area_code),
    coalesce(case
        when components.has_unknown_flow then unexplained.change
        when annual.year is null then recurring.other_change / 4
        else annual.other_change / 4
    end, 0) + coalesce(openings.people, 0) / 4 as other_change
from {{ ref('int_population_quarters') }} as quarters
inner join components using (data_to, quarter_end, area_code)
left join unexplained using (data_to, quarter_end, area_code)
left join recurring using (data_to, area_code)
left join {{ ref('int_annual_components') }} as annual
    on quarters.area_code = annual.area_code and quarters.year = annual.year
    and quarters.data_to >= {{ mid_year('annual.year') }}
left join ({{ communal_openings() }}) as openings
    on quarters.area_code = openings.area_code and quarters.year = openings.year
    and quarters.data_to = {{ all_data() }} and not quarters.is_finalised and annual.year is null
