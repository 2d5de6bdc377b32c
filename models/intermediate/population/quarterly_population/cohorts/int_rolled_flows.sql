{% set responding = responsive_flows() %}

with stepped as (
    select
        year,
        {% for flow in responding %}
            {{ stable_sum(flow) }} as {{ flow }},
        {% endfor %}
        area_code
    from {{ ref('int_cohort_years') }}
    group by year, area_code
),

-- The share by which the cohort step moved each year's forecasts. Rounding errors are no response.
responses as (
    {% for flow in responding %}
        select
            year,
            area_code,
            '{{ flow.split("_")[0] }}' as flow,
            '{{ "in" if flow == "births" else "out" }}' as direction,
            round((stepped.{{ flow }} - totals.total_{{ flow }}) / nullif(totals.responsive_{{ flow }}, 0), 12)
                as change
        from stepped
        inner join {{ ref('int_cohort_totals') }} as totals using (year, area_code)
        where totals.data_to = {{ all_data() }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

flows as (
    select
        flows.*,
        coalesce(flows.responsive_people * responses.change, 0) as own_response,
        case when flows.flow = 'internal' and flows.direction = 'in' then flows.responsive_people else 0 end
            as responsive_arrivals
    from {{ ref('int_flows') }} as flows
    left join responses
        on {{ year_to_june('flows.quarter_end') }} = responses.year and flows.area_code = responses.area_code
        and flows.flow = responses.flow and flows.direction = responses.direction
    where flows.data_to = {{ all_data() }}
),

-- Moves in take up each quarter's change in moves out.
responded as (
    select
        *,
        own_response + coalesce(
            {{ stable_sum("case when flow = 'internal' then own_response end", 'partition by quarter_end') }}
            * responsive_arrivals / nullif({{ stable_sum('responsive_arrivals', 'partition by quarter_end') }}, 0), 0
        ) as response
    from flows
)

select * exclude (own_response, responsive_arrivals) replace (people + response as people) from responded
