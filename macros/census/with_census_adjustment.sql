{#- Mid-year estimates with the adjustment of the census on which they rest. The added men age with their cohort. -#}
{% macro with_census_adjustment(estimates) -%}
    with adjustment as (
        select * from {{ ref('int_area_adjustment') }}
    ),

    bases as (
        select estimates.year, estimates.area_code, max(estimates.age) as top_age, max(censuses.census_year) as census_year
        from {{ estimates }} as estimates
        inner join (select distinct census_year from adjustment) as censuses
            on estimates.year >= censuses.census_year
            and coalesce(estimates.census_base, censuses.census_year) = censuses.census_year
        group by estimates.year, estimates.area_code
    ),

    placed as (
        select
            bases.year,
            bases.area_code,
            adjustment.area_code as census_area,
            adjustment.census_year,
            least(adjustment.age + bases.year - adjustment.census_year, bases.top_age) as age,
            adjustment.male_adjustment
        from adjustment
        inner join {{ ref('int_area_ancestors') }} as ancestors on adjustment.area_code = ancestors.area_code
        inner join bases on ancestors.ancestor_code = bases.area_code and adjustment.census_year = bases.census_year
    ),

    added as (
        select year, area_code, 'male' as sex, age, {{ popwarehouse.stable_sum('male_adjustment') }} as men
        from placed
        group by year, area_code, age
    ),

    adjusted as (
        select estimates.* replace (
            estimates.population + coalesce(added.men, 0) as population,
            coalesce(estimates.census_base, bases.census_year) as census_base
        ), bases.census_year as adjusted_for
        from {{ estimates }} as estimates
        left join bases using (year, area_code)
        left join added using (year, area_code, sex, age)
    ),

    problems (problem) as (
        select 'apply_census_adjustment is on, but no mid-year estimate rests on a census with an adjustment by area'
        where not exists (select 1 from placed)
        union
        select 'census_estimates: area ' || area_code || ' lies in no area of mid_year_estimates, so its adjustment would be lost'
        from adjustment
        where census_year in (select census_year from placed) and area_code not in (select census_area from placed)
        union
        select 'The census adjustment leaves ' || area_code || ' with fewer than no men aged ' || age || ' in ' || year
        from adjusted
        where population < 0
    )

    select * from adjusted
    where {{ popwarehouse.refuse('problems', 'problem') }}
{%- endmacro %}
