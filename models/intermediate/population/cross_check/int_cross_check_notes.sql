with weights as (
    select * from {{ ref('int_indicator_weights') }}
),

parts as (
    select * from {{ ref('int_indicator_parts') }}
),

areas as (
    select * from {{ ref('int_checked_years') }}
    where year = latest_year and year > census_year
),

notes as (
    select
        if(weight > 0, 'info', 'warning') as severity,
        'the indicator ' || indicator || case
            when basis = 'untested'
                then ' has no weight, as there is too little history before the latest census to test it; '
                    || 'give it one in the var indicator_weights'
            when weight = 0 then ' has no weight, as it did not foretell the latest census''s corrections'
            else format(' has a weight of {:.2f}, from how well it foretold the latest census''s corrections', weight)
        end as message
    from weights
    where basis in ('tested', 'untested')
    union all
    select
        'warning' as severity,
        'the var indicator_weights names ' || name || ', which is not in local_indicators; check its spelling'
            as message
    from unnest({{ (setting('indicator_weights') or {}) | list }}::varchar[]) as named (name)
    where name not in (select indicator from weights) and exists (select 1 from weights)
    union all
    select
        'warning' as severity,
        'the indicator ' || indicator || ' checks no official estimate; it needs counts for two areas or more of one '
        || 'nation, in two years from the latest census to the latest estimate' as message
    from weights
    where weight > 0 and indicator not in (select indicator from parts) and exists (select 1 from areas)
    union all
    select
        'warning' as severity,
        format(
            'the counts of {} end in {}, so their part of the gap to mid-{} is as it was then; add newer ones',
            indicator, max(last_count), max(year)
        ) as message
    from parts
    group by indicator
    having max(last_count) < max(year)
    union all
    select
        'info' as severity,
        'no indicator checks ' || {{ listed('area_name') }} as message
    from areas
    inner join {{ ref('int_areas') }} using (area_code)
    where area_code not in (select area_code from parts) and exists (select 1 from parts)
    having count(*) > 0
    union all
    select
        'warning' as severity,
        'base_adjustment is indicators, so the figures from mid-' || min(year) || ' on are not the official '
        || 'estimates, and the nowcast and projections start from them; population_cross_check has both' as message
    from parts
    having {{ setting('base_adjustment') == 'indicators' }} and count(*) > 0
)

select
    severity,
    if(starts_with(message, 'base_adjustment'), 'adjusted base', 'cross-check') as topic,
    message
from notes
