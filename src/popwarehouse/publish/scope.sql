-- The codes that a release leaves out: other areas, former areas, and groups that hold none of the user's own.
create table if not exists other_areas as
with mine as (
    select area_code from areas
    where is_my_area
    union
    select area_code from small_areas
    where parent_code in (select areas.area_code from areas where areas.is_my_area)  -- noqa: LT09, LT14
),

known as (
    {% for name in ['areas', 'small_areas', 'population_official', 'population_official_projections'] %}
        select area_code from {{ name }}
        union
    {% endfor %}
    select group_code as area_code from area_groups
)

select area_code from known
where {{ is_narrowed | lower }}
except
select area_code from mine
except
select group_code as area_code from area_groups
semi join mine using (area_code)
where group_code not in (select areas.area_code from areas);

-- What the facts add up to.
create table if not exists whole_areas as
select area_code from areas
where if({{ is_narrowed | lower }}, area_code in (select my_whole_areas.area_code from my_whole_areas), level = 0);

-- The report and the workbook tell a whole area from a part of one by the areas that are left out.
create table if not exists all_areas as
select * from areas;
