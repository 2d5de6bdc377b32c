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
        {{ remark('cross-check', warns='coalesce(weight, 0) <= 0') }},
        'the indicator ' || indicator || case
            when basis = 'untested'
                then ' has no weight, as there is too little history before the latest census to test it'
            when weight = 0 then ' has no weight, as it did not foretell the latest census''s corrections'
            else format(' has a weight of {:.2f}, from how well it foretold the latest census''s corrections', weight)
        end as cause,
        if(basis = 'untested', 'give it one in the var indicator_weights', null) as advice
    from weights
    where basis in ('tested', 'untested')
    union all by name
    select
        {{ warning('cross-check') }},
        'the var indicator_weights names ' || name || ', which is not in local_indicators' as cause,
        'check its spelling' as advice
    from unnest({{ (setting('indicator_weights') or {}) | list }}::varchar[]) as named (name)
    where name not in (select indicator from weights) and exists (select 1 from weights)
    union all by name
    select
        {{ warning('cross-check') }},
        'the indicator ' || indicator || ' checks no official estimate' as cause,
        'give counts for two areas or more of one nation, in two years from the latest census to the latest estimate'
            as advice
    from weights
    where weight > 0 and indicator not in (select indicator from parts) and exists (select 1 from areas)
    union all by name
    select
        {{ warning('cross-check') }},
        format(
            'the counts of {} end in {}, so their part of the gap to mid-{} is as it was then',
            indicator, max(last_count), max(year)
        ) as cause,
        'add newer ones' as advice
    from parts
    group by indicator
    having max(last_count) < max(year)
    union all by name
    select
        {{ remark('cross-check', of='area_code') }},
        'no indicator checks {{ places() }}' as cause
    from areas
    where area_code not in (select area_code from parts) and exists (select 1 from parts)
    union all by name
    select
        {{ warning('adjusted base') }},
        'base_adjustment is indicators, so the figures from mid-' || min(year) || ' on are not the official '
        || 'estimates, and the nowcast and projections start from them; population_cross_check has both' as cause
    from parts
    having {{ setting('base_adjustment') == 'indicators' }} and count(*) > 0
)

{{ worded('notes') }}
