with cells as (
    select
        year,
        area_code,
        age,
        {{ stable_sum('estimates.population') }} as everyone,
        {{ stable_sum('greatest(estimates.population - coalesce(communal.population, 0), 0)') }} as at_home
    from {{ ref('int_mid_year_population') }} as estimates
    left join {{ ref('int_communal_population') }} as communal using (year, area_code, sex, age)
    where exists (select 1 from {{ ref('stg_household_counts') }}) or exists (select 1 from {{ ref('stg_vacancy') }})
        or exists (select 1 from {{ ref('stg_household_projections') }})
    group by year, area_code, age
),

-- `standard` is the households that an area would have at England's rates.
with_ages as (
    select
        year,
        area_code,
        {% for name in ['everyone', 'at_home'] %}
            {{ stable_sum(name) }} as {{ name }},
        {% endfor %}
        {{ stable_sum('at_home * england.rate') }} as standard,
        list(england.rate order by age) as rates
    from cells
    asof inner join {{ ref('household_rates') }} as england on cells.age >= england.age_from
    group by year, area_code
),

-- Few folders have the ages of a census year, so a year with only a total takes the nearest ages.
years as (
    select
        totals.year,
        area_code,
        if(totals.year = with_ages.year, with_ages.everyone, totals.population) as people,
        people * with_ages.at_home / nullif(with_ages.everyone, 0) as at_home,
        people * with_ages.standard / nullif(with_ages.everyone, 0) as standard,
        with_ages.rates,
        totals.year = max(with_ages.year) over (partition by area_code) as is_latest
    from (
        select * from {{ ref('int_official_totals') }}
        full join with_ages as estimated using (year, area_code)
    ) as totals
    inner join with_ages using (area_code)
    qualify row_number() over (partition by totals.year, area_code order by abs(totals.year - with_ages.year)) = 1
),

projected as (
    select * from ({{ on_current_codes(
        ref('stg_household_projections'), 'base_year, year', ['households', 'household_population']
    ) }})
    qualify base_year = max(base_year) over ()
),

-- ONS gives only the people in households. They are set against all people in its census year, which nobody rebases.
shares as (
    select
        area_code,
        case
            when projected.year is not null then least(projected.household_population / years.at_home, 1)
            when years.at_home < years.people - 1 then 1
        end as home_share
    from years
    left join (
        select * from projected
        where year = (base_year - 1) // 10 * 10 + 1
    ) as projected using (year, area_code)
    qualify row_number() over (partition by area_code order by projected.year is null, years.year desc) = 1
),

-- Without a count, ONS's household size is safer than its households, because a census may have rebased the people.
anchors as (
    select
        year,
        area_code,
        case
            when counted.households is not null then 'count'
            when shares.home_share is not null then 'ons_size' else 'ons_households'
        end as basis,
        coalesce(counted.households, projected.households * coalesce(
            years.at_home * shares.home_share / projected.household_population, 1
        )) / nullif(years.standard, 0) as scale
    from years
    inner join shares using (area_code)
    left join ({{ on_current_codes(ref('stg_household_counts'), 'year', ['households']) }}) as counted
        using (year, area_code)
    left join projected using (year, area_code)
    where counted.households is not null or (years.is_latest and projected.households is not null)
    qualify row_number() over (partition by area_code order by counted.households is null, year desc) = 1
),

stocks as (
    select
        given.source_line,
        members.part_code as area_code,
        count(*) over (partition by given.source_line) + (given.area_code is null)::integer as breadth,
        given.year,
        {{ at_source('given') }} as source,
        given.vacancy_rate as stated,
        given.dwellings,
        years.standard * anchors.scale as households
    from {{ ref('stg_vacancy') }} as given
    inner join {{ ref('int_population_rollup') }} as members
        on coalesce(given.area_code, members.part_code) = members.area_code
    left join years on given.year = years.year and members.part_code = years.area_code
    left join anchors on members.part_code = anchors.area_code
),

vacancy as (
    select
        area_code,
        1 - {{ stable_sum('households', 'partition by source_line') }} / nullif(dwellings, 0) as share,
        case
            when stated is not null then stated
            when count(households) over same_row < count(*) over same_row
                then error(source || 'the households of ' || year || ' are not known here; give a vacancy_rate')
            when share between 0 and 0.6 then share
            else error(
                    source || 'these dwellings are fewer than the area''s households, or over twice as many; '
                    || 'check them, or give a vacancy_rate'
                )
        end as vacancy_rate
    from stocks
    window same_row as (partition by source_line)
    qualify row_number() over (partition by area_code order by breadth asc, year desc nulls last, source_line asc) = 1
),

yearly_stocks as (
    select
        area_code,
        coalesce(year, year(date)) as stock_year,
        count
    from {{ ref('stg_local_indicators') }}
    where indicator = 'dwellings' and sex = 'persons' and age_from = 0 and age_to = 125
    qualify row_number() over (partition by area_code, stock_year order by abs(month(date) - 6.4), date) = 1
),

-- A download of the stock serves an area with no row of its own, from the year nearest to the count of households.
published_vacancy as (
    select
        stock.area_code,
        1 - years.standard * anchors.scale / nullif(stock.count, 0) as vacancy_rate
    from ({{ on_current_codes('yearly_stocks', 'stock_year', ['count']) }}) as stock
    inner join years on stock.stock_year = years.year and stock.area_code = years.area_code
    inner join anchors on stock.area_code = anchors.area_code
    qualify row_number() over (partition by stock.area_code order by abs(years.year - anchors.year), years.year) = 1
        and vacancy_rate between 0 and 0.6
)

select
    area_code,
    anchors.basis,
    anchors.year,
    if(anchors.scale is null, null, list_transform(years.rates, lambda rate: rate * anchors.scale)) as rates,
    shares.home_share,
    years.standard * anchors.scale as households,
    years.at_home * coalesce(shares.home_share, 1) / nullif(years.standard * anchors.scale, 0) as household_size,
    coalesce(vacancy.vacancy_rate, published_vacancy.vacancy_rate) as vacancy_rate
from years
inner join shares using (area_code)
left join anchors using (area_code)
left join vacancy using (area_code)
left join published_vacancy using (area_code)
where years.is_latest
