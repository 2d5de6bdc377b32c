with measured as (
    select
        year_from,
        year_to,
        sex,
        cohort,
        flows.source,
        {{ stable_sum('flows.signed_migrants') }} as net_migration
    from {{ ref('int_cohort_deaths') }}
    inner join {{ ref('int_cohort_migration') }} as flows using (sex, cohort)
    where flows.year between year_from + 1 and year_to and not flows.is_open_age
    group by year_from, year_to, sex, cohort, flows.source
    having count(distinct flows.year) = year_to - year_from
),

implied as (
    select
        cohorts.*,
        -- Migrants are exposed for half of the span.
        -- Across a break, the change also holds a decade's correction or another territory, which is no migration.
        case
            when cohorts.series_break is null then coalesce(
                    closing_population - opening_population + dying.recorded,
                    (closing_population - opening_population * dying.survival) / sqrt(dying.survival)
                )
        end as implied_net_migration,
        case when dying.recorded is not null then 'cohort_deaths' when dying.survival is not null then 'life_table' end
            as deaths_source
    from {{ ref('int_cohort_spans') }} as cohorts
    inner join {{ ref('int_cohort_deaths') }} as dying using (year_from, year_to, sex, cohort)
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
    implied.coverage,
    implied.series_break,
    {{ data_origin() }} as data_origin
from implied
left join measured using (year_from, year_to, sex, cohort)
