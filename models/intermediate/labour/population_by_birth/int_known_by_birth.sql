{% set base_period = 'last_day(' ~ setting('rti_base_period') ~ ')' %}

with known as (
    select * from {{ ref('stg_population_by_birth') }}
),

-- The known period that is nearest before the base, if the estimator lacks a population that it needs.
anchor as (
    select coalesce(max(period_end) filter (where period_end <= {{ base_period }}), min(period_end)) as period_end
    from known
    having not (
            bool_or(period_end = {{ base_period }})
            and bool_or(
                period_end = last_day({{ base_period }} - interval 1 year)
                or {{ setting('rti_base_growth') == 'net_migration' }}
            )
        )
),

yearly_employment as (
    select
        period_end,
        country_of_birth,
        {{ stable_sum('employed', 'series range interval 11 month preceding') }}
        / count(*) over (series range interval 11 month preceding) as employed
    from {{ ref('stg_employment_by_birth') }}
    where period_end <= {{ base_period }}
    window series as (partition by country_of_birth order by date_trunc('month', period_end))
    qualify date_diff('month', min(period_end) over (series range interval 11 month preceding), period_end) >= 9
),

-- One year's growth in a survey's employment is mostly noise, so the trend is taken over at least three.
trends as (
    select
        latest.country_of_birth,
        pow(latest.employed / earlier.employed, 1 / date_diff('month', earlier.period_end, latest.period_end))
            as monthly_growth
    from yearly_employment as latest
    inner join yearly_employment as earlier using (country_of_birth)
    cross join anchor
    where latest.period_end > {{ base_period }} - interval 1 year
        and earlier.period_end <= least(anchor.period_end, last_day(latest.period_end - interval 3 year))
    qualify row_number() over (
            partition by country_of_birth order by latest.period_end desc, earlier.period_end desc
        ) = 1
),

months as (
    select
        anchor.period_end as anchor_end,
        last_day(unnest(generate_series(
            date_trunc('month', least(anchor.period_end, {{ base_period }} - interval 1 year)),
            date_trunc('month', {{ base_period }}),
            interval 1 month
        ))) as period_end
    from anchor
),

carried as (
    select
        months.period_end,
        months.anchor_end,
        known.area_code,
        known.country_of_birth,
        known.population as anchor_population,
        known.population * pow(trends.monthly_growth, date_diff('month', months.anchor_end, months.period_end))
            as population
    from months
    inner join known on months.anchor_end = known.period_end
    inner join trends on known.country_of_birth = trends.country_of_birth
    where months.period_end not in (select given.period_end from known as given)
),

lowest_totals as (
    select * from {{ ref('int_official_totals') }}
    union all by name
    select * from {{ ref('int_mid_year_totals') }}
    anti join {{ ref('int_official_totals') }} using (year, area_code)
),

mid_years as (
    select
        containing.area_code,
        {{ mid_year('totals.year') }} as mid_year,
        {{ stable_sum('totals.population') }} as population
    from lowest_totals as totals
    inner join {{ ref('int_population_rollup') }} as containing on totals.area_code = containing.part_code
    where containing.area_code in (select carried.area_code from carried)
    group by containing.area_code, totals.year
    having count(*) = max(containing.parts)
),

-- Straight lines between mid-years, of which the first and the last run on.
spans as (
    select
        *,
        lead(mid_year) over series as next_mid_year,
        (lead(population) over series - population) / (next_mid_year - mid_year) as daily_change
    from mid_years
    window series as (partition by area_code order by mid_year)
    qualify next_mid_year is not null
),

everyone as (
    select
        wanted.period_end,
        spans.area_code,
        spans.population + spans.daily_change * (wanted.period_end - spans.mid_year) as population
    from (select distinct unnest([period_end, anchor_end]) as period_end from months) as wanted
    cross join spans
    qualify row_number() over (
            partition by wanted.period_end, spans.area_code
            order by
                greatest(spans.mid_year - wanted.period_end, wanted.period_end - spans.next_mid_year), spans.mid_year
        ) = 1
)

select
    period_end,
    area_code,
    country_of_birth,
    population,
    'known' as basis,
    period_end as surveyed_end,
    false as is_remainder
from known
union all
-- Employment says little of the UK-born, so they are what is left when the total follows the mid-year estimates.
select
    carried.period_end,
    carried.area_code,
    carried.country_of_birth,
    coalesce(case
        when carried.country_of_birth = 'uk'
            then {{ stable_sum('carried.anchor_population', 'places') }} * later.population / earlier.population
                - {{ stable_sum("case when carried.country_of_birth <> 'uk' then carried.population end", 'places') }}
    end, carried.population) as population,
    'carried' as basis,
    carried.anchor_end as surveyed_end,
    carried.country_of_birth = 'uk' and later.population is not null as is_remainder
from carried
left join everyone as later on carried.period_end = later.period_end and carried.area_code = later.area_code
left join everyone as earlier on carried.anchor_end = earlier.period_end and carried.area_code = earlier.area_code
window places as (partition by carried.period_end, carried.area_code)
