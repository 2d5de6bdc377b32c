{#- The share of an error's variance that all areas have in common, and a flow's usual error a year ahead. -#}
{% set shared %}
case flow
    when 'international' then {{ fitted('international_shared_variance') }}
    when 'internal' then 0
    else {{ fitted('vital_shared_variance') }}
end
{% endset %}
{% set assumed_error %}
case flow
    when 'international' then {{ fitted('international_forecast_error') }}
    when 'internal' then {{ fitted('internal_forecast_error') }}
    else {{ fitted('vital_forecast_error') }}
end
{% endset %}
{% set relative_error = "case flow when 'international' then " ~ setting('international_error')
    ~ " when 'internal' then " ~ setting('internal_error') ~ ' else 0 end' %}
{% set series = 'partition by data_to, area_code, component, direction' %}
{% set key = 'data_to, area_code, quarter_end' %}

with flows as (
    select
        *,
        {{ signed('people', 'direction') }} as change,
        {{ stable_sum(signed('people', 'direction'), series) }} / count(people) over ({{ series }}) as usual_change,
        {{ shared }} as shared,
        -- A control fixes a total, but not yet each area's part of it.
        status = 'forecast' or control_area is not null as is_estimated,
        flow = 'internal' and (select is_closed from {{ ref('int_internal_system') }}) as sums_to_zero,
        concat_ws(' ', component, direction) as series
    from {{ ref('int_flows') }}
    inner join {{ ref('int_population_quarters') }} as quarters using ({{ key }})
),

mid_years as (
    select * from {{ ref('int_error_bases') }}
),

bases as (
    select * from mid_years
    where is_new_base
),

rebased as (
    select * rename (year as base_year) from bases
    where is_rebased and year < latest_year
),

-- A year whose flow is unknown has its usual size.
yearly_flows as (
    select
        data_to,
        area_code,
        year,
        flow,
        series,
        shared,
        sums_to_zero,
        coalesce({{ stable_sum('coalesce(change, usual_change)') }}, 0) as change,
        max(year) over (partition by data_to, area_code) as last_year
    from flows
    where flow in ('internal', 'international')
    group by data_to, area_code, year, flow, series, shared, sums_to_zero
),

-- ONS's own intervals, for any area. They keep their relative width if a later edition has revised the total.
published as (
    select
        mid_years.data_to,
        mid_years.quarter_end,
        containing.area_code,
        'published' as error,
        max((own.upper_95 - own.lower_95) / 2 / 1.96 / own.population)
        * {{ stable_sum('mid_years.population') }} as size
    from mid_years
    inner join {{ ref('int_population_rollup') }} as containing on mid_years.area_code = containing.part_code
    inner join (
        select * from {{ ref('stg_edition_intervals') }}
        inner join (select * exclude (year) from {{ ref('int_editions') }}) as editions using (edition)
        where upper_95 > lower_95 and population > 0
        qualify recency = min(recency) over (partition by year, area_code)
    ) as own on containing.area_code = own.area_code and mid_years.year = own.year
    where mid_years.data_to = {{ all_data() }}
    group by all
    having count(*) = max(containing.parts)
),

terms as (
    select
        {{ key }},
        'census' as error,
        census_error as size
    from bases
    union all by name
    select * from published
    union all by name
    -- A source's bias lasts, so each year since the census added the same error, on flows like the roll's first.
    select
        data_to,
        area_code,
        bases.quarter_end,
        'measured ' || yearly_flows.series as error,
        yearly_flows.change * {{ relative_error }} * bases.years_of_error as size,
        yearly_flows.shared,
        yearly_flows.sums_to_zero
    from bases
    inner join yearly_flows using (data_to, area_code)
    where bases.flow_year = yearly_flows.year
    union all by name
    select
        {{ key }},
        'measured ' || series as error,
        -- An official figure was built on the flows that are unknown here, so it has the error of their usual size.
        coalesce(change, case when is_finalised then coalesce(usual_change, 0) end) * {{ relative_error }} as size,
        shared,
        sums_to_zero
    from flows
    anti join bases using ({{ key }})
    -- After a rebased year, errors are on their way back to the next census.
    anti join rebased using (data_to, area_code, base_year)
    where flow in ('internal', 'international')
    union all by name
    -- An annual forecast's error runs through all its quarters. Half of a quarterly one's does, and half is fresh.
    select
        {{ key }},
        case when status = 'forecast' then 'forecast ' else 'shared out ' end || series
        || case when parts.is_fresh then ' ' || quarter_number else '' end as error,
        case when direction = 'in' then 1 else -1 end * case
            when basis = 'quarterly_forecast' then coalesce(standard_error, people * {{ assumed_error }}) * sqrt(0.5)
            when control_area is not null then people * {{ assumed_error }}
            else people * {{ assumed_error }} * sqrt(greatest(year - coalesce(year(last_period), base_year), 1))
        end as size,
        -- Under a known total, little is left for all areas to get wrong together.
        case
            when status = 'forecast' then shared
            else least(shared, {{ fitted('controlled_shared_variance') }})
        end as shared,
        sums_to_zero,
        true as is_forecast
    from flows
    cross join (values (false), (true)) as parts (is_fresh)
    where is_estimated and not is_finalised and (basis = 'quarterly_forecast' or not parts.is_fresh)
    union all by name
    -- The next edition revises the migration in the latest year, and each year before it by less.
    select
        data_to,
        area_code,
        steps.quarter_end,
        'revised ' || yearly_flows.series as error,
        {{ fitted('base_revision') }} * yearly_flows.change * steps.share as size,
        yearly_flows.shared,
        true as is_forecast
    from (
        select
            *,
            pow(kept, latest_year - year)
            - lag(pow(kept, latest_year - year), 1, 0) over (partition by data_to, area_code order by year) as share
        from mid_years
        cross join (select {{ fitted('earlier_revision') }} as kept) as constants
    ) as steps
    inner join yearly_flows using (data_to, area_code)
    where yearly_flows.flow = 'international'
        and yearly_flows.year = least(steps.latest_year + 1, yearly_flows.last_year)
    union all by name
    select
        *,
        'unexplained' as error,
        {{ fitted('unexplained_shared_variance') }} as shared,
        true as is_forecast
    from {{ ref('int_unexplained_errors') }}
)

select
    data_to,
    quarter_end,
    area_code,
    terms.error,
    terms.error = 'census' as is_new_base,
    coalesce(terms.is_forecast, false) as is_forecast,
    coalesce(terms.sums_to_zero, false) as sums_to_zero,
    coalesce(terms.shared, 0) as shared,
    data_to = {{ all_data() }} or date_diff('month', data_to, quarter_end) = 12 as is_reported,
    {{ complete_sum('terms.size') }} as size
from terms
group by all
