with stocks as (
    select
        *,
        year - age as cohort
    from {{ ref('int_sex_ratio_stocks') }}
),

spans as (
    select
        source,
        year as year_to,
        lag(year) over (partition by source order by year) as year_from
    from stocks
    group by source, year
),

cohorts as (
    select
        spans.*,
        later.sex,
        later.age,
        later.cohort,
        earlier.population as opening_population,
        later.population as closing_population
    from spans
    inner join stocks as later on spans.source = later.source and spans.year_to = later.year
    inner join stocks as earlier
        on spans.source = earlier.source
        and spans.year_from = earlier.year
        and later.sex = earlier.sex
        and later.cohort = earlier.cohort
),

cohort_years as (
    select distinct
        year_from,
        year_to,
        sex,
        cohort,
        years.year,
        years.year - cohort as age
    from cohorts
    cross join generate_series(year_from + 1, year_to) as years (year)
),

recorded_deaths as (
    select * from {{ ref('stg_cohort_deaths') }}
    qualify age < max(age) over (partition by year)
),

-- A cohort spends half of a year at each of two ages.
mortality as (
    select
        year,
        sex,
        age,
        (mortality_rate + lag(mortality_rate) over (partition by year, sex order by age)) / 2 as hazard
    from {{ ref('int_yearly_mortality') }}
),

dying as (
    select
        year_from,
        year_to,
        sex,
        cohort,
        {{ complete_sum('recorded_deaths.deaths') }} as recorded,
        exp(-{{ complete_sum('mortality.hazard') }}) as survival
    from cohort_years
    left join recorded_deaths using (year, sex, age)
    left join mortality using (year, sex, age)
    group by year_from, year_to, sex, cohort
),

measured as (
    select
        year_from,
        year_to,
        sex,
        cohort,
        flows.source,
        {{ stable_sum('flows.signed_migrants') }} as net_migration
    from cohort_years
    inner join {{ ref('int_cohort_migration') }} as flows using (year, sex, cohort)
    where not flows.is_open_age
    group by year_from, year_to, sex, cohort, flows.source
    having count(distinct year) = year_to - year_from
),

implied as (
    select
        cohorts.*,
        -- Migrants are exposed for half of the span.
        coalesce(
            closing_population - opening_population + dying.recorded,
            (closing_population - opening_population * dying.survival) / sqrt(dying.survival)
        ) as implied_net_migration,
        case when dying.recorded is not null then 'cohort_deaths' when dying.survival is not null then 'life_table' end
            as deaths_source
    from cohorts
    inner join dying using (year_from, year_to, sex, cohort)
)

select
    implied.source as stock_source,
    year_from,
    year_to,
    sex,
    implied.age,
    measured.source as flow_source,
    opening_population,
    closing_population,
    opening_population + implied_net_migration - closing_population as deaths,
    deaths_source,
    implied_net_migration,
    measured.net_migration as measured_net_migration,
    implied_net_migration - measured.net_migration as unexplained_change,
    {{ data_origin() }} as data_origin
from implied
left join measured using (year_from, year_to, sex, cohort)
