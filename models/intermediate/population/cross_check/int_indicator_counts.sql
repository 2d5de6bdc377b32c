-- The linter does not know that a union by name may have fewer columns.
-- noqa: disable=AM07
{% set series = indicator_series() %}
{% set days_apart = 46 %}

-- Counts are compared at one time of year: the month nearest to mid-year, of those that an indicator usually has.
with seasons as (
    select
        indicator,
        first(month order by abs(month - 6.4)) as month
    from (
        select
            indicator,
            month(date) as month
        from {{ ref('stg_local_indicators') }} as given
        where date is not null
        group by indicator, month(date)
        qualify 2 * count(distinct year(date)) > max(count(distinct year(date))) over (partition by indicator)
    ) as usual
    group by indicator
),

dated as (
    select
        given.* replace (coalesce(given.year, year(date + to_months(6 - seasons.month))::integer) as year),
        abs(date - make_date(year(date + to_months(6 - seasons.month)), seasons.month, 15)) as days
    from {{ ref('stg_local_indicators') }} as given
    left join seasons using (indicator)
),

yearly as (
    select dated.* replace (coalesce(scottish.council_code, area_code) as area_code)
    from dated
    left join {{ ref('scottish_payroll_areas') }} as scottish using (area_code)
    where coalesce(days, 0) <= {{ days_apart }}
    qualify row_number() over (partition by {{ series }}, year, dated.area_code order by days nulls first, date) = 1
),

counts as (
    select * from ({{ on_current_codes('yearly', series ~ ', year', ['count']) }})
    where area_code in (select area_code from {{ ref('int_checked_years') }})
),

added as (
    {{ on_current_codes(ref('stg_completed_dwellings'), 'year', ['dwellings']) }}
),

-- Net additions carry the stock on. With no count of it, the census's people give its size well enough.
stocks as (
    select distinct on (area_code)
        area_code,
        coalesce(stock.year, years.year) as stock_year,
        coalesce(stock.count, years.population / nullif({{ setting('people_per_dwelling') }}, 0)) as stock,
        stock.count is not null as is_counted
    from {{ ref('int_checked_years') }} as years
    left join (
        select * from counts
        where indicator = 'dwellings'
    ) as stock using (area_code)
    where years.year >= years.census_year
    order by area_code asc, stock.year desc, years.year asc
),

built as (
    select
        area_code,
        year,
        stocks.stock + {{ stable_sum('added.dwellings', 'partition by area_code order by year') }} as count
    from added
    inner join stocks using (area_code)
    where year > stocks.stock_year
    qualify year = stocks.stock_year + row_number() over (partition by area_code order by year)
    union all
    select
        area_code,
        stock_year as year,
        stock as count
    from stocks
    where not is_counted and area_code in (select area_code from added)
)

select * from counts
union all by name
select
    *,
    'dwellings' as indicator,
    'persons' as sex,
    0 as age_from,
    125 as age_to
from built
