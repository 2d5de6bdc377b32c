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

with quarters as (
    select * from {{ ref('int_population_quarters') }}
),

flows as (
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
    inner join quarters using (data_to, area_code, quarter_end)
),

bases as (
    select * from {{ ref('int_error_bases') }}
),

rebasings as (
    select * from bases
    where not is_first
),

-- estimate_to can cut the first year short, so its flows are grossed up by the seasonal profile.
yearly_flows as (
    select
        flows.data_to,
        flows.area_code,
        flows.year,
        flows.flow,
        flows.series,
        flows.shared,
        flows.sums_to_zero,
        coalesce({{ stable_sum('flows.change') }}, 0) / case
            when max(flows.quarter_number) = 4 then 1
            else coalesce(nullif({{ stable_sum('profile.share') }}, 0), 1)
        end as change
    from flows
    inner join {{ ref('int_seasonal_profile') }} as profile
        on {{ seasonal_series('flows.flow', 'flows.direction') }} = profile.series
        and quarter(flows.quarter_end) = profile.calendar_quarter
    where flows.flow in ('internal', 'international')
    group by all
),

terms as (
    select
        data_to,
        area_code,
        quarter_end,
        'census' as error,
        census_error as size
    from bases
    union all by name
    -- A source's bias lasts, so each year since the census added the same error, on flows like the roll's first.
    select
        data_to,
        area_code,
        bases.quarter_end,
        'measured ' || yearly_flows.series as error,
        yearly_flows.change * {{ relative_error }} * bases.years_since_census as size,
        yearly_flows.shared,
        yearly_flows.sums_to_zero
    from bases
    inner join yearly_flows using (data_to, area_code)
    where bases.flow_year = yearly_flows.year
    union all by name
    select
        data_to,
        area_code,
        quarter_end,
        'measured ' || series as error,
        -- An official figure was built on the flows that are unknown here, so it has the error of their usual size.
        coalesce(change, case when is_finalised then coalesce(usual_change, 0) end) * {{ relative_error }} as size,
        shared,
        sums_to_zero
    from flows
    anti join rebasings using (data_to, area_code, quarter_end)
    where flow in ('internal', 'international')
    union all by name
    -- An annual forecast's error runs through all its quarters. Half of a quarterly one's does, and half is fresh.
    select
        data_to,
        area_code,
        quarter_end,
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
    -- The next edition revises the migration in this one's base.
    select
        data_to,
        area_code,
        quarters.quarter_end,
        'revised ' || yearly_flows.series as error,
        {{ fitted('base_revision') }} * yearly_flows.change as size,
        yearly_flows.shared,
        true as is_forecast
    from quarters
    inner join yearly_flows using (data_to, area_code, year)
    where year = quarters.base_year + 1 and quarters.quarter_number = 1 and not quarters.is_finalised
        and yearly_flows.flow = 'international'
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
    data_to = {{ all_data() }} or quarters.quarter_number = 4 as is_reported,
    {{ complete_sum('terms.size') }} as size
from terms
inner join quarters using (data_to, area_code, quarter_end)
group by all
