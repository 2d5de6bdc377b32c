-- What the sheets of tables.xlsx and of an extract both read.

-- No two areas of one level overlap, so the UK, Great Britain, and England and Wales are a level each.
create or replace temporary table sheet_areas as
select
    area_code,
    dim_area.area_name,
    dim_area.area_label,
    if(dim_area.area_type = 'Group of countries', dim_area.area_name, dim_area.area_type) as level,
    if(areas.has_no_parts, 'Yes', 'No') as lowest_area,
    areas.area_code is null and area_code in (select small_codes.area_code from small_codes) as is_small,
    dim_area.level is null as is_group,
    coalesce(areas.is_my_area, area_code in (
        select small_codes.area_code from small_codes
        union
        select area_groups.group_code from area_groups
        inner join areas as members on area_groups.area_code = members.area_code
        where members.is_my_area
    )) as is_mine,
    areas.is_my_area and (areas.level <= 1 or not bool_and(areas.is_my_area) over ()) as is_highest
from dim_area
left join areas using (area_code);

-- A total is official even where its ages were restated, bridged or graduated.
create or replace temporary macro status_in_words(status, basis, is_total) as (
    case
        when basis = 'official' or (is_total and basis in ('restated', 'bridged', 'graduated')) then 'Official'
        when basis = 'projected' then 'Projected'
        when status = 'forecast' then 'Forecast'
        else 'Provisional'
    end
);

create or replace temporary macro period_in_words(period_type) as (
    upper(left(period_type, 1)) || replace(replace(substr(period_type, 2), 'id_', 'id-'), '_', ' ')
);

-- The oldest releases have quarters only, and those that end in June are their mid-years.
create or replace temporary view sheet_denominators as
select
    *,
    age_from = 0 and age_to is null as is_total
from (
    select * from population_denominators
    union all
    select * replace ('mid_year' as period_type) from population_denominators
    where month(period_end) = 6
        and not (select bool_or(others.period_type = 'mid_year') from population_denominators as others)
) as periods;

-- The columns that a table has only in some releases.
create or replace temporary macro with_bounds(name) as table (
    select * from query_table(name)
    union all by name
    select
        null::double as lower_95,
        null::double as upper_95,
        false as is_suppressed
    where false
);

-- The latest quarter with data, the latest official mid-year, and the last mid-year up to that quarter.
create or replace temporary table sheet_dates as
with latest as (
    select coalesce(max(quarter_end) filter (where has_data), min(quarter_end)) as latest_day
    from population_components
)

select
    any_value(latest.latest_day) as latest_day,
    max(period_end) filter (where status_in_words(status, basis, true) = 'Official') as official_day,
    max(period_end) filter (where period_end <= latest.latest_day) as latest_mid_year
from population_indicators
cross join latest;
