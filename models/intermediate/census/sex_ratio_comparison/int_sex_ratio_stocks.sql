with census as (
    select * rename (census_year as year) from {{ ref('stg_census_estimates') }}
),

adjustment as (
    select * rename (census_year as year) from {{ ref('int_area_adjustment') }}
),

covered as (
    select * from {{ ref('int_stock_areas') }}
),

mid_year_estimates as (
    select estimates.* from {{ ref('int_mid_year_estimates') }} as estimates
    semi join covered
        on covered.source = 'mid_year_estimates'
        and estimates.year = covered.year
        and estimates.area_code = covered.area_code
),

-- Scotland's census need not fall in the same year as the others, so a stock can rest on several.
footings as (
    select
        source,
        year,
        coalesce({{ shared_label('coverage') }}, 'not stated') as coverage,
        string_agg(distinct census_base::varchar, ', ' order by census_base::varchar) as census_bases
    from (
        select * from {{ ref('stg_population_stocks') }}
        union all by name
        select distinct
            'mid_year_estimates' as source,
            year,
            census_base
        from mid_year_estimates
        union all by name
        select * from covered
        union all by name
        select
            unnest(['census_counted', 'census_adjusted']) as source,
            year,
            coverage
        from covered
        where source = 'census'
    )
    group by source, year
),

stocks as (
    select * from {{ ref('stg_population_stocks') }}
    {% for name, figures, people, condition in [
        ('mid_year_estimates', 'mid_year_estimates', 'population', 'true'),
        ('census', 'census', 'estimated', 'true'),
        ('census_counted', 'census', 'counted', 'counted is not null'),
        ('census_adjusted', 'census', 'estimated', 'year in (select year from adjustment)')
    ] %}
        union all by name
        select
            '{{ name }}' as source,
            year,
            sex,
            age,
            area_code,
            {{ people }} as population
        from {{ figures }}
        where {{ condition }}
    {% endfor %}
    union all by name
    select
        'census_adjusted' as source,
        year,
        'male' as sex,
        age,
        area_code,
        male_adjustment as population
    from adjustment
),

-- The open-ended age is no single cohort. Downloads for different areas can end at different ages.
with_open_ages as (
    select
        *,
        max(age) over (partition by source, year, area_code) as open_age
    from stocks
)

select
    source,
    year,
    sex,
    age,
    {{ stable_sum('population') }} as population,
    footings.coverage,
    footings.census_bases
from with_open_ages
inner join footings using (source, year)
group by source, year, sex, age, footings.coverage, footings.census_bases
qualify age < min(min(open_age)) over (partition by source, year)
