-- Where the area in the variable `area` stands among the others.

-- Each area and small area with itself, and with every area that contains it.
create or replace temporary table lineage as
with recursive above as (
    select
        area_code,
        area_code as holder_code,
        0 as distance
    from dim_area
    where level is not null
    union all
    select
        above.area_code,
        dim_area.parent_code as holder_code,
        above.distance + 1 as distance
    from above
    inner join dim_area on above.holder_code = dim_area.area_code
    where dim_area.parent_code is not null
)

select * from above;

-- A neighbourhood is set beside its authority, and any other area beside its country, or else its top area.
create or replace temporary table focus as
with holders as (
    select
        holder_code,
        min(distance) as distance
    from members
    inner join lineage using (area_code)
    where code = getvariable('area') and holder_code <> code and holder_code in (select areas.area_code from areas)
    group by holder_code
    having count(*) = max(parts)
),

comparison as (
    select
        holders.holder_code,
        holder.area_name
    from holders
    inner join sheet_areas as holder on holders.holder_code = holder.area_code
    order by
        holder.lowest_area = 'Yes' and getvariable('area') in (select small_codes.area_code from small_codes) desc,
        holder.level = 'Country' desc, holders.distance desc
    limit 1
),

-- The mid-years that have ages.
years as (
    select
        period_end,
        status_in_words(status, basis, false) as age_status,
        status_in_words(status, basis, true) as total_status
    from sheet_denominators
    where area_code = getvariable('area') and period_type = 'mid_year'
        and period_end >= (select min(quarter_end) from population_estimates)
)

select
    sheet_areas.*,
    comparison.holder_code as comparison_code,
    comparison.area_name as comparison_name,
    (
        select coalesce(
            max(period_end) filter (where age_status = 'Official'),
            max(period_end) filter (where total_status = 'Official'),
            min(period_end)
        ) from years
    ) as age_day,
    -- Main points look one mid-year past the latest published one, or as far as any input reaches.
    (
        select max(period_end) from years
        where period_end <= greatest(
                sheet_dates.latest_day,
                (select min(earliest.period_end) from years as earliest),
                (
                    select max(official.period_end) + interval 1 year from years as official
                    where official.total_status = 'Official'
                )
            )
    ) as latest_day
from sheet_areas
cross join sheet_dates
left join comparison on true
where sheet_areas.area_code = getvariable('area');

-- The areas and small areas that lie wholly within it, and the groups of those small areas.
create or replace temporary table inside as
with own as (
    select lineage.area_code from members
    inner join lineage on members.area_code = lineage.holder_code
    where members.code = getvariable('area') and members.share = 1
)

select area_code from own
where area_code <> getvariable('area')
union distinct
select code as area_code from members
where code <> getvariable('area') and code in (select small_codes.area_code from small_codes)
group by code
having bool_and(members.area_code in (select own.area_code from own));

-- The areas that it may be likened to. A county council is like any other authority that runs schools and social care.
create or replace temporary table peers as
select others.area_code from sheet_areas as others
cross join focus
where if(
        regexp_full_match(focus.area_code, 'E10\d{6}'),
        regexp_full_match(others.area_code, '(E0[689]|E10|W06|S12|N09)\d{6}'),
        others.level = focus.level
    );

-- Totals at mid-year. A change is the difference of two released figures, a year apart.
create or replace temporary table mid_years as
with totals as (
    select * from sheet_denominators
    where period_type = 'mid_year' and sex = 'persons' and is_total and area_code in (
            select peers.area_code from peers
            union distinct
            select inside.area_code from inside
            union distinct
            select comparison_code as area_code from focus
        )
    qualify row_number() over (partition by area_code, period_end order by band) = 1
)

select
    totals.area_code,
    totals.period_end,
    status_in_words(totals.status, totals.basis, true) as status,
    totals.population,
    totals.lower_95,
    totals.upper_95,
    totals.population - earlier.population as change,
    100 * (totals.population / nullif(earlier.population, 0) - 1) as change_percent,
    totals.series_break,
    indicators.has_published_interval,
    indicators.median_age,
    indicators.old_age_dependency_ratio,
    totals.is_suppressed or earlier.is_suppressed or indicators.is_suppressed as is_suppressed
from totals
left join totals as earlier
    on totals.area_code = earlier.area_code and year(totals.period_end) = year(earlier.period_end) + 1
left join population_indicators as indicators
    on totals.area_code = indicators.area_code and totals.period_end = indicators.period_end;

-- People by sex and age group. A group has a figure only where every member does, and no bounds, which do not add up.
create or replace temporary table age_cells as
with cells as (
    select
        * exclude (quarter_end),
        quarter_end as period_end
    from with_bounds('population_estimates')
    union all by name
    select * from small_area_population
),

wanted as (
    select
        peers.area_code as code,
        focus.age_day as period_end
    from peers
    cross join focus
    union distinct
    select
        codes.code,
        days.period_end
    from focus, unnest([focus.area_code, focus.comparison_code]) as codes (code),
        unnest([focus.age_day, focus.latest_day]) as days (period_end)
)

select
    code as area_code,
    period_end,
    sex,
    age_from,
    age_to,
    if(count(population) = max(parts), sum(share * population order by members.area_code), null) as population,
    max(if(code = members.area_code, lower_95, null)) as lower_95,
    max(if(code = members.area_code, upper_95, null)) as upper_95,
    bool_or(is_suppressed) as is_suppressed
from wanted
inner join members using (code)
inner join cells using (area_code, period_end)
group by code, period_end, sex, age_from, age_to;

create or replace temporary view age_shares as
select
    area_code,
    period_end,
    age_from,
    age_to,
    if(count(age_cells.population) = 2, sum(age_cells.population), null) as people,
    people / nullif(max(mid_years.population), 0) as share
from age_cells
inner join mid_years using (area_code, period_end)
group by area_code, period_end, age_from, age_to;
