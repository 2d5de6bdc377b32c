-- The ten nearest of its peers, on ages, size and growth.
-- Each gap is squared, and scaled by its mean between any two peers.
with totals as (
    select * from mid_years
    semi join peers using (area_code)
    where period_end = (select age_day from focus) and population > 0
),

-- Growth is over the longest span, up to ten years, that the area itself has.
start as (
    select min(period_end) as period_end from mid_years
    cross join focus
    where mid_years.area_code = focus.area_code and population > 0
        and year(age_day) - year(period_end) between 1 and 10
),

measures as (
    select
        totals.area_code,
        ln(totals.population) as size,
        totals.population / nullif(earlier.population, 0) - 1 as growth
    from totals
    left join mid_years as earlier
        on totals.area_code = earlier.area_code and earlier.period_end = (select start.period_end from start)
),

-- The root of a share gives the few very old their due beside the many of working age.
ages as (
    select
        area_code,
        age_from,
        sqrt(share) as root_share,
        2 * var_pop(sqrt(share)) over (partition by age_from) as usual_gap
    from age_shares
    semi join totals using (area_code)
    where period_end = (select age_day from focus) and share >= 0
),

-- A hidden age group is left out of the comparison. An area that hides over half of them is not compared.
age_gaps as (
    select
        others.area_code,
        sum(power(others.root_share - own.root_share, 2) order by age_from)
        / nullif(sum(own.usual_gap order by age_from), 0) as age_gap
    from ages as others
    inner join ages as own using (age_from)
    where own.area_code = getvariable('area')
    group by others.area_code
    having 2 * count(*) >= (select count(distinct age_cells.age_from) from age_cells)
),

gaps as (
    select
        others.area_code,
        power(others.size - own.size, 2) / nullif(2 * var_pop(others.size) over (), 0) as size_gap,
        power(others.growth - own.growth, 2) / nullif(2 * var_pop(others.growth) over (), 0) as growth_gap,
        others.growth,
        -- An area whose growth is unknown is taken to be as far off as any two are.
        if(own.growth is not null and others.growth is null, 1, 0) as unknown_gap
    from measures as others
    cross join measures as own
    where own.area_code = getvariable('area')
),

ranked as (
    select
        area_code,
        growth,
        sqrt(
            0.8 * coalesce(age_gap, 0) + 0.1 * coalesce(size_gap, 0) + 0.1 * coalesce(growth_gap, unknown_gap)
        ) as distance,
        row_number() over (order by area_code <> getvariable('area'), round(distance, 9), area_code) - 1 as rank
    from gaps
    inner join age_gaps using (area_code)
),

bands as (
    select
        area_code,
        max(population) filter (where age_from = 0 and age_to = 15) as children,
        max(population) filter (where age_from = 65 and age_to is null) as older,
        bool_or(is_suppressed) as is_hidden
    from sheet_denominators
    semi join totals using (area_code)
    where period_type = 'mid_year' and sex = 'persons' and period_end = (select age_day from focus)
    group by area_code
)

select
    rank,
    area_code,
    area_label as area,
    round(distance, 2) as distance,
    status,
    population,
    round(100 * growth, 1) as growth_percent,
    round(median_age, 1) as median_age,
    round(100 * children / population, 1) as aged_0_to_15_percent,
    round(100 * older / population, 1) as aged_65_and_over_percent,
    is_suppressed or is_hidden as is_suppressed,
    (select year(start.period_end) from start) as growth_from
from ranked
inner join sheet_areas using (area_code)
inner join totals using (area_code)
inner join bands using (area_code)
where rank <= 10
order by rank
