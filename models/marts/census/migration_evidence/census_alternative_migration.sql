-- Each year's total in each direction stays, and takes the other source's split by age and sex.
with changes as (
    select
        used.source,
        other.source as flow_source,
        year,
        sex,
        cohort,
        case
            when not (used.is_open_age or other.is_open_age)
                then other.signed_migrants * used.all_migrants / other.all_migrants - used.signed_migrants
        end as change
    from {{ ref('int_cohort_migration') }} as used
    inner join {{ ref('int_cohort_migration') }} as other using (year, direction, sex, cohort)
    where used.source <> other.source and other.all_migrants > 0
),

shared_years as (
    select distinct
        source,
        flow_source,
        year
    from changes
),

restated as (
    select
        stocks.source,
        shared_years.flow_source,
        stocks.year,
        stocks.sex,
        stocks.age,
        stocks.population,
        stocks.coverage,
        count(distinct shared_years.year) as years_replaced,
        stocks.population + {{ complete_sum('changes.change') }} as alternative
    from {{ ref('int_sex_ratio_stocks') }} as stocks
    inner join shared_years
        on stocks.source = shared_years.source and shared_years.year between stocks.year - stocks.age and stocks.year
    left join changes
        on shared_years.source = changes.source
        and shared_years.flow_source = changes.flow_source
        and shared_years.year = changes.year
        and stocks.sex = changes.sex
        and stocks.year - stocks.age = changes.cohort
    group by
        stocks.source, shared_years.flow_source, stocks.year, stocks.sex, stocks.age, stocks.population, stocks.coverage
)

select
    men.source as stock_source,
    flow_source,
    year,
    age,
    men.years_replaced,
    100 * men.population / nullif(women.population, 0) as sex_ratio,
    case when men.alternative >= 0 and women.alternative > 0 then 100 * men.alternative / women.alternative end
        as alternative_sex_ratio,
    men.coverage,
    {{ data_origin() }} as data_origin
from restated as men
inner join restated as women using (source, flow_source, year, age)
where men.sex = 'male' and women.sex = 'female'
