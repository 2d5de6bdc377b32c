{% set base_period = 'last_day(' ~ setting('rti_base_period') ~ ')' %}
{% set series = 'area_code, country_of_birth' %}
{% set own_group, own_area = 'country_of_birth', "country_of_birth || ' in ' || area_code" %}

with known as (
    select
        figures.*,
        coalesce(surveyed.standard_error / nullif(surveyed.population, 0), 0) as sampling_error
    from {{ ref('int_known_by_birth') }} as figures
    inner join {{ ref('stg_population_by_birth') }} as surveyed using ({{ series }})
    where figures.surveyed_end = surveyed.period_end
),

-- The two populations whose ratio is the base growth, which every later year repeats.
base_growth as (
    select
        *,
        if(period_end = {{ base_period }}, 1, -1) as sign
    from known
    where period_end in ({{ base_period }}, last_day({{ base_period }} - interval 1 year))
        and country_of_birth <> 'uk' and {{ setting('rti_base_growth') == 'population' }}
),

-- How far the estimator missed the growth of the folder's own known populations.
misses as (
    select
        country_of_birth,
        sqrt({{ stable_sum(
            'pow(' ~ setting('rti_coefficient') ~ ' * payroll_growth_change - population_growth_change, 2)'
        ) }} / count(population_growth_change)) as yearly_error
    from {{ ref('int_rti_history') }}
    where area_code = 'all' and estimator = '{{ setting("rti_estimator") }}'
    group by country_of_birth
),

figures as (
    select
        chained.period_end,
        {{ series }},
        chained.population,
        known.surveyed_end,
        known.sampling_error,
        known.is_remainder,
        greatest(chained.chain_start, {{ base_period }}) as estimated_from,
        date_diff('month', chained.chain_start, chained.period_end) / 12 as steps,
        greatest(date_diff('month', estimated_from, chained.period_end), 0) / 12 as years_estimated,
        if(known.basis = 'carried', greatest(
            abs(date_diff('month', known.surveyed_end, chained.chain_start)),
            date_diff('month', known.surveyed_end, least(chained.period_end, {{ base_period }}))
        ), 0) / 12 as years_carried,
        -- Neighbouring periods share most of their people, so one is no surer for payrolls that happen to be calm.
        max(chained.payroll_changes) over (
            partition by {{ series }}, estimated_from order by chained.period_end
        ) as payroll_changes,
        if(
            country_of_birth = 'uk',
            {{ fitted('uk_born_growth_error') }},
            greatest({{ fitted('payroll_growth_error') }}, misses.yearly_error)
        ) as yearly_error,
        -- What an area gains from the others cancels in their sum, so the only area has no error of its own.
        if(country_of_birth = 'uk', {{ fitted('uk_born_area_error') }}, {{ fitted('foreign_born_area_error') }})
        * sqrt(greatest(
            1 - {{ share_of('chained.population', 'chained.period_end, country_of_birth') }}, 0
        )) as area_error,
        ({{ series }}) in (
            select (base_growth.area_code, base_growth.country_of_birth) from base_growth
            where base_growth.basis = 'carried'
        ) as follows_trend
    from {{ ref('int_population_by_birth') }} as chained
    inner join known using ({{ series }})
    left join misses using (country_of_birth)
    where chained.chain_start = known.period_end and chained.population is not null
),

-- Carried years miss their trend now one way and now the other. Estimated years all rest on one base, so theirs add up.
shares as (
    {% for cause, scope, share in [
        ("'sampling in ' || surveyed_end", own_area, 'sampling_error'),
        ("'carrying'", own_group,
            'if(is_remainder, yearly_error, ' ~ fitted('carried_growth_error') ~ ') * sqrt(years_carried)'),
        ("'carrying'", own_area, 'area_error * sqrt(years_carried)'),
        ("'trend'", own_group, 'if(follows_trend, ' ~ fitted('carried_growth_error') ~ ', 0) * years_estimated'),
        ("'estimator'", own_group, 'yearly_error * years_estimated'),
        ("'estimator'", own_area, 'area_error * years_estimated'),
        ("'tau'", own_group, 'payroll_changes / sqrt(12)')
    ] %}
        select
            period_end,
            {{ series }},
            {{ cause }} as cause,
            {{ scope }} as shared_by,
            population * {{ share }} as people
        from figures
        union all
    {% endfor %}
    select
        figures.period_end,
        {{ series }},
        'sampling in ' || base_growth.surveyed_end as cause,
        {{ own_area }} as shared_by,
        figures.population * figures.steps * base_growth.sign * base_growth.sampling_error as people
    from figures
    inner join base_growth using ({{ series }})
)

select * from shares
where people <> 0
union all
-- Where the UK-born are what is left of a total, they lose whatever carrying gives the others.
select shares.* replace ('uk' as country_of_birth, -shares.people as people)
from shares
inner join figures using (period_end, area_code)
where figures.is_remainder and shares.cause = 'carrying' and shares.country_of_birth <> 'uk' and shares.people <> 0
