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
)

select
    spans.*,
    later.sex,
    later.age,
    later.cohort,
    earlier.population as opening_population,
    later.population as closing_population,
    later.coverage,
    case
        when later.coverage <> earlier.coverage then 'coverage'
        when coalesce(later.census_bases, '') <> coalesce(earlier.census_bases, '') then 'census_base'
    end as series_break
from spans
inner join stocks as later on spans.source = later.source and spans.year_to = later.year
inner join stocks as earlier
    on spans.source = earlier.source
    and spans.year_from = earlier.year
    and later.sex = earlier.sex
    and later.cohort = earlier.cohort
