with top_areas as (
    select * from population_components
    semi join whole_areas using (area_code)
),

-- The first mid-year closes no quarter, so it is known only as an opening population.
ends as (
    select
        quarter_end as period_end,
        whole_sum(closing_population) as population
    from top_areas
    group by quarter_end
    union all
    select
        last_day(quarter_end - interval 3 month) as period_end,
        whole_sum(opening_population) as population
    from top_areas
    group by quarter_end
)

select
    period_end,
    max(population) as population
from ends
group by period_end
