{{ config(post_hook='{{ popwarehouse.log_warnings() }}') }}

with fallbacks as (
    select * from (
        values
            ('unknown', 'no source gives {}, so the effect is in other change, where official growth shows it'),
            (
                'admin_estimates_by_population',
                '{} comes from the migration estimates, partly shared among areas by population'
            ),
            (
                'part_quarter',
                'only some months of a quarter are known for {}, so they are grossed up by their usual share'
            ),
            ('implied_by_base', 'no source gives {}, so they are implied by the mid-year population'),
            ('unscaled_registrations', 'there is no comparable year for {}, so registrations stand for occurrences'),
            (
                'scaled_on_other_season',
                'there is no comparable year for {}, so they are scaled on the latest final quarter'
            )
    ) as fallbacks (basis, meaning)
),

spans as (
    select
        flow || case when flow like 'inter%' then ' migration' else '' end as flow,
        meaning,
        list(distinct area_code order by area_code) as codes,
        min(quarter_end) as first_quarter,
        max(quarter_end) as last_quarter,
        bool_and(quarter_end <= {{ mid_year('bases.year') }}) as is_between_official_years
    from {{ ref('population_flows') }} as flows
    inner join fallbacks using (basis)
    inner join {{ ref('int_mid_year_totals') }} as bases using (area_code)
    where bases.year = bases.latest_year
    group by flows.flow, meaning
),

-- Both sources of a flow are used, in different quarters, so they should describe the same thing.
years_in_both as (
    select
        flow,
        annual.period_end,
        area_code,
        direction,
        {{ stable_sum('quarterly.people') }} / nullif(annual.people, 0) as ratio
    from {{ ref('int_known_flows') }} as annual
    inner join {{ ref('int_known_flows') }} as quarterly using (area_code, flow, direction)
    where annual.periods_per_year = 1 and quarterly.periods_per_year = 4
        and {{ year_to_june('quarterly.period_end') }} = year(annual.period_end) and annual.people >= 100
        and flow not in ('births', 'deaths')
    group by flow, annual.period_end, area_code, direction, annual.people
    having count(*) = 4 * count(distinct quarterly.component)
),

unbalanced as (
    select quarter_end
    from {{ ref('population_flows') }}
    cross join {{ ref('int_internal_system') }} as internal_system
    where flow = 'internal' and internal_system.is_closed
    group by quarter_end, internal_system.areas
    having count(people) = 2 * internal_system.areas and bool_or(status = 'forecast')
        and abs({{ stable_sum(signed('people', 'direction')) }}) > 0.5
),

notes as (
    select
        'warning' as severity,
        -- Between two official years, the totals are right whatever stands in for a flow.
        case when is_between_official_years then 'past fallback' else 'fallback' end as topic,
        format(meaning, {{ listed('flow') }}) || ' ({{ places() }}, '
        || {{ month_name('first_quarter - interval 2 month') }} || ' to ' || {{ month_name('last_quarter') }} || ')'
            as cause,
        codes,
        year(last_quarter) as last_year
    from spans
    group by meaning, codes, first_quarter, last_quarter, is_between_official_years
    union all by name
    select
        {{ warning('override') }},
        {{ at_source('supplied') }} || 'not used, because this flow is not a forecast in the whole area' as cause
    from {{ ref('stg_forecast_overrides') }} as supplied
    anti join {{ ref('int_flow_overrides') }} using (source_file, source_line)
    union all by name
    select
        {{ warning('census errors') }},
        'census_errors is read for the lowest areas only, so ' || count(*) || ' of its rows are not used' as cause
    from {{ ref('stg_census_errors') }}
    anti join {{ ref('int_mid_year_totals') }} using (area_code)
    having count(*) > 0
    union all by name
    select
        {{ warning('sources disagree', of='area_code', until='year(max(period_end))') }},
        'quarterly ' || flow || ' differs from annual_components by over 10% in {{ places() }}, most recently in the '
        || 'year to mid-' || year(max(period_end)) || '; the quarterly figures are used' as cause
    from years_in_both
    where abs(ratio - 1) > 0.1
    group by flow
    union all by name
    select
        {{ warning('internal migration') }},
        'overrides leave no forecast free to balance internal migration in ' || {{ quarter_label('quarter_end') }}
            as cause
    from unbalanced
    union all by name
    select
        {{ remark('internal migration') }},
        case
            when is_closed then 'the areas form a closed system, so forecast net internal migration sums to zero'
            else 'the areas form an open system, so net internal migration need not sum to zero'
        end as cause
    from {{ ref('int_internal_system') }}
    union all by name
    select
        {{ warning('age correction', of='area_code') }},
        'there is no comparable earlier mid-year estimate for {{ places() }}, so ages there are ' || case
            when correction_source = 'none' then 'not corrected for migration'
            when {{ setting('age_method') == 'cohort' }} then 'moved by standard schedules and their own age profiles'
            else 'corrected for migration at 17 to 25 only, from the age profile'
        end as cause
    from {{ ref('int_population_by_age') }}
    where correction_source in ('none', 'age_profile')
    group by correction_source
    union all by name
    select
        {{ warning('horizon') }},
        'the estimates run to ' || {{ quarter_label('estimate_to') }}
        || ', over five years past the data, with no long-run assumptions' as cause,
        'the var project_to looks so far ahead more soundly' as advice
    from {{ ref('int_population_horizon') }}
    where estimate_to > {{ quarters_after('last_past_quarter', 20) }}
)

{{ all_notes(worded('notes'), [
    ref('int_series_notes'), ref('int_timely_notes'), ref('int_denominator_notes'), ref('int_cross_check_notes')
]) }}
