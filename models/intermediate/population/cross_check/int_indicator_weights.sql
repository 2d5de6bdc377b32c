{% set fewest_areas, fewest_years = 20, 3 %}

with given (indicator, weight) as (
    values
        {% for name, weight in (setting('indicator_weights') or {}).items() %}
        ('{{ name }}', {{ weight }}::double),
    {% endfor %}
        (null::varchar, null::double)
),

-- What the latest census added to each year's components is the error that a signal then should have shown.
past as (
    select
        changes.indicator,
        area_code,
        changes.nation,
        max(changes.population) as population,
        {{ stable_sum(
            'official_growth + ln(greatest(1 - ' ~ net_of_flows() ~ ' / population, 0.01))'
        ) }} as correction,
        max(changes.doubt) as doubt,
        {{ stable_sum('changes.gap') }} as gap_left
    from {{ ref('int_indicator_changes') }} as changes
    inner join {{ ref('int_annual_components') }} using (year, area_code)
    where changes.is_of_everyone and year = changes.from_year + 1 and changes.gap + {{ net_of_flows() }} is not null
        and changes.census_year - year between 0 and {{ setting('census_interval') }} - 1
    group by changes.indicator, area_code, changes.nation
    having count(*) >= {{ fewest_years }}
),

signals as (
    select
        indicator,
        {{ less_mean('correction', 'indicator, nation') }} as error,
        doubt * (gap_left + error) as signal
    from past
),

-- Two standard errors come off the slope, so that an indicator which fits by chance gets nothing.
tested as (
    select
        indicator,
        {{ stable_sum('signal * signal') }} as spread,
        {{ stable_sum('signal * error') }} / spread as slope,
        least(greatest(slope - 2 * sqrt(
            greatest({{ stable_sum('error * error') }} / spread - slope * slope, 0) / (count(*) - 1)
        ), 0), 1) as weight
    from signals
    group by indicator
    having count(*) >= {{ fewest_areas }} and spread > 1e-12
)

select
    indicator,
    case
        when given.weight is not null then 'given'
        when indicator in ('dwellings', 'employees') then 'known'
        when tested.weight is not null then 'tested'
        else 'untested'
    end as basis,
    coalesce(given.weight, if(basis = 'known', 1, tested.weight), 0) as weight
from (
    select indicator from {{ ref('stg_local_indicators') }}
    union
    select indicator from {{ ref('int_indicator_changes') }}
) as supplied
left join given using (indicator)
left join tested using (indicator)
