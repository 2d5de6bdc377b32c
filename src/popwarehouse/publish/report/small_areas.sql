-- What a profile shows of each small area and group of them, in the shape that it has for any other area.
create temporary table report_small_cells as
select
    members.code as area_code,
    year(cells.period_end) as year,
    cells.sex,
    cells.age_from,
    cells.age_to,
    if(count(cells.population) = any_value(members.parts), sum(members.share * cells.population), null) as people
from small_area_population as cells
inner join ({{ parts }}) as members using (area_code)
where members.code in (select report_areas.area_code from report_areas)
group by all;

insert into report_years by name
with totals as (
    select
        area_code,
        period_end,
        year(period_end) as year,
        max(population) filter (where age_from = 0 and age_to is null) as population,
        max(population) filter (where age_from = 65 and age_to is null)
        / nullif(max(population) filter (where age_from = 16 and age_to = 64), 0) as old_age_dependency_ratio,
        max(population) filter (where age_from = 0 and age_to = 15) as children,
        max(population) filter (where age_from = 65 and age_to is null) as older,
        max(series_break) as series_break,
        max({{ of_total }}) as status,
        max({{ of_ages }}) as age_status
    from population_denominators
    semi join report_areas using (area_code)
    semi join small_codes using (area_code)
    where period_type = 'mid_year' and sex = 'persons'
    group by area_code, period_end
),

age_groups as (
    select
        area_code,
        year,
        age_from,
        age_to,
        if(count(people) = count(*), sum(people), null) as people
    from report_small_cells
    group by area_code, year, age_from, age_to
),

medians as (
    select
        area_code,
        year,
        age_from + (age_to + 1 - age_from)
        * (sum(people) over everyone / 2 - sum(people) over so_far + people) / nullif(people, 0) as median_age
    from age_groups
    window everyone as (partition by area_code, year), so_far as (partition by area_code, year order by age_from)
    qualify count(people) over everyone = count(*) over everyone
        and sum(people) over so_far >= sum(people) over everyone / 2
        and sum(people) over so_far - people < sum(people) over everyone / 2
)

select
    totals.* exclude (children, older),
    totals.children / nullif(totals.population, 0) as child_share,
    totals.older / nullif(totals.population, 0) as older_share,
    medians.median_age,
    totals.population / nullif(earlier.population, 0) - 1 as growth_rate,
    false as is_lowest_area
from totals
left join medians using (area_code, year)
left join totals as earlier on totals.area_code = earlier.area_code and totals.year = earlier.year + 1;
