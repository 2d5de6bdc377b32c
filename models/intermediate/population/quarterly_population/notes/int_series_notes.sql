with years as (
    select * from {{ ref('int_mid_year_totals') }}
),

series as (
    select * from {{ ref('int_flow_series') }}
    where data_to = {{ all_data() }}
),

deaths as (
    select
        count(distinct coalesce(age_at_death, age_at_quarter_end)) as ages,
        max(coalesce(age_at_death, age_at_quarter_end)) as open_age,
        ages > 0 and count(occurrences) filter (where coalesce(age_at_death, age_at_quarter_end) is null) > 0
            as has_unstated
    from {{ ref('stg_deaths') }}
),

notes as (
    select
        {{ warning('series break', of='area_code', until='year') }},
        'mid-' || year || ' rests on ' || coalesce('the ' || census_base || ' census', 'another base') || ' and mid-'
        || (year - 1) || case
            when break_in_total = 'census_base' then ' does not, so the change between them is not all real'
            else ' has a restated total but its old ages, so change by age between them is not all real'
        end || ' ({{ places() }})' as cause,
        'see series_break' as advice
    from years
    where break_in_ages = 'census_base'
    group by year, census_base, break_in_total
    union all by name
    select
        {{ warning('series break', of='area_code', until='year') }},
        'the boundary of {{ places() }} moves between the editions for mid-' || (year - 1) || ' and mid-' || year
            as cause,
        'see series_break' as advice
    from years
    where break_in_ages = 'boundary'
    group by year
    union all by name
    select
        {{ warning('bridged ages', of='area_code', until='year') }},
        'no file gives ages for mid-' || year || ', so they are bridged by cohort from the years near it, and scaled to'
        || if(basis = 'bridged', ' the official totals', ' totals that are interpolated and not official')
        || ' ({{ places() }})' as cause,
        if(basis = 'bridged', null, 'add that year to mid_year_estimates or mid_year_totals') as advice
    from years
    where basis in ('bridged', 'interpolated')
    group by year, basis
    union all by name
    select
        {{ warning('age bands') }},
        'mid_year_estimates is in bands, so single ages are graduated from them, keeping each band''s total' as cause
    from years
    where basis = 'graduated'
    having count(*) > 0
    union all by name
    select
        {{ remark('ages of deaths') }},
        case when ages <= open_age then 'deaths are in bands, and' else 'deaths at ' || open_age || '+' end
        || ' are spread over single ages by the life table' as cause
    from deaths
    where ages <= open_age or open_age < (select max(top_age) from years)
    union all by name
    select
        {{ remark('ages of deaths') }},
        'deaths whose age is not stated are spread over the stated ages of their quarter, area and sex' as cause
    from deaths
    where has_unstated
    union all by name
    select
        {{ remark('history', of='area_code') }},
        'there are no annual components for the years to mid-' || {{ listed('year(period_end)') }}
        || ', so forecasts bridge them with a straight line and use the years before ({{ places() }})' as cause
    from {{ ref('int_forecast_history') }}
    inner join series using (series_id)
    where is_bridged
    union all by name
    select
        {{ remark('history', of='area_code', until='year(max(known.period_end))', warns='not is_superseded') }},
        'components up to ' || {{ quarter_label('max(known.period_end)') }}
        || ' are left out of the forecasts, because ' || case
            when is_superseded then 'a later census has replaced the estimates that they explain'
            else 'the gap after them is too long to bridge'
        end || ' ({{ places() }})' as cause
    from (
        select
            *,
            census_base < max(census_base) over (partition by area_code) as is_superseded
        from {{ ref('int_known_flows') }}
    ) as known
    inner join series using (area_code, periods_per_year, component, direction)
    where known.run < series.last_run
    group by is_superseded
    union all by name
    select
        {{ warning('history', of='area_code') }},
        'where migration is unknown, growth goes on at its average from mid-' || (year - years) || ' to mid-' || year
        || ' ({{ places() }})' as cause
    from (
        select * from {{ ref('int_official_growth') }}
        qualify year = max(year) over (partition by area_code)
    ) as latest
    where years > 1 and area_code in (
            select area_code from {{ ref('int_population_totals') }}
            where has_unknown_flow and not is_finalised
        )
    group by year, years
    union all by name
    select
        {{ warning('intervals', of='area_code') }},
        'there is no interval from ' || {{ quarter_label('min(quarter_end)') }} || ' for {{ places() }}'
        || ', or for any area that contains them, because their migration is unknown' as cause
    from {{ ref('int_population_totals') }}
    where has_unknown_flow and not is_finalised
)

{{ worded('notes') }}
