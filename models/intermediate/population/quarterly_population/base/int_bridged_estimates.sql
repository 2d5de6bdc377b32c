{% set alike = 'partition by year, earlier, later, sex, age' %}
{% set gap = 'partition by skipped.area_code, later' %}
{% set progress = '(gap_year - previous_year) / (later - previous_year)' %}
{% set change = net_of_flows('annual.{}') ~ ' + coalesce(annual.other_change, 0)' %}

with estimates as (
    select * from {{ ref('int_mid_year_estimates') }}
),

stated as (
    select
        year,
        area_code,
        max(census_base) as census_base,
        max(age) as top_age,
        {{ stable_sum('population') }} as total,
        lag(total) over (partition by area_code order by year) as previous_total,
        lag(year) over (partition by area_code order by year) as previous_year,
        lag(max(census_base)) over (partition by area_code order by year) as previous_base
    from estimates
    group by year, area_code
),

-- The years from one of the user's own estimates to the next, where some are missing.
skipped as (
    select
        stated.*,
        stated.year as later,
        cast(years.year as integer) as gap_year
    from stated
    cross join range(stated.previous_year + 1, stated.year + 1) as years (year)
    where stated.year - stated.previous_year between 2 and {{ longest_bridge() }} + 1
        and list_has_any(
            [stated.year, stated.previous_year], (select list(distinct year) from {{ ref('stg_mid_year_estimates') }})
        )
),

-- A total follows the components of change, with what they leave spread evenly. Without them all, it lies on a line.
interpolated as (
    select
        skipped.gap_year as year,
        skipped.area_code,
        true as is_interpolated,
        greatest(0, previous_total + (total - previous_total) * {{ progress }} + case
            when count({{ change }}) over ({{ gap }}) < later - previous_year then 0
            else {{ stable_sum(change, gap ~ ' order by gap_year') }} - {{ stable_sum(change, gap) }} * {{ progress }}
        end) as population
    from skipped
    left join {{ ref('int_annual_components') }} as annual
        on skipped.gap_year = annual.year and skipped.area_code = annual.area_code
    qualify gap_year < later
),

totals as (
    select * from {{ ref('int_official_totals') }}
    union all by name
    select * from interpolated
    anti join {{ ref('int_official_totals') }} using (year, area_code)
),

-- Years with a total and no ages. `earlier` is null if no year before it is near enough.
gaps as (
    select
        totals.* replace (coalesce(totals.census_base, stated.census_base) as census_base),
        stated.top_age,
        stated.year as later,
        case when stated.year - stated.previous_year <= {{ longest_bridge() }} + 1 then stated.previous_year end
            as earlier,
        -- Only then does the change on either side show the area's own migration.
        earlier is not null and coalesce(stated.previous_base, 0) = coalesce(stated.census_base, 0) as is_evidence
    from totals
    asof inner join stated on totals.area_code = stated.area_code and totals.year <= stated.year
    where stated.year - totals.year between 1 and {{ longest_bridge() }}
),

-- All areas that have ages in both years, as a guide to those that have only the later.
guides as (
    select
        spans.year,
        spans.later,
        closing.sex,
        closing.age,
        {{ stable_sum('opening.population') }} as people,
        {{ stable_sum('closing.population') }} as later_people
    from (
        select distinct
            year,
            later
        from gaps
        where earlier is null
    ) as spans
    inner join estimates as opening using (year)
    inner join estimates as closing
        on spans.later = closing.year and opening.area_code = closing.area_code
        and opening.sex = closing.sex and opening.age = closing.age
    group by all
),

cells as (
    select
        gaps.*,
        closing.sex,
        closing.age,
        closing.population as later_people,
        opening.population as earlier_people,
        guides.people as guide,
        guides.later_people as later_guide,
        gaps.later - gaps.year as years_on,
        coalesce(gaps.year - gaps.earlier, 0) as years_back,
        years_back / (years_back + years_on) as progress
    from gaps
    inner join estimates as closing on gaps.later = closing.year and gaps.area_code = closing.area_code
    left join estimates as opening
        on gaps.earlier = opening.year and gaps.area_code = opening.area_code
        and closing.sex = opening.sex and closing.age = opening.age
    left join guides
        on gaps.earlier is null and gaps.year = guides.year and gaps.later = guides.later
        and closing.sex = guides.sex and closing.age = guides.age
    where gaps.earlier is not null or guides.people is not null
),

-- A cohort cannot be followed into the open age.
followed as (
    select
        *,
        case when age + years_on < top_age then lead(later_people, years_on) over ages end as cohort_later,
        case when age < top_age then lag(earlier_people, years_back) over ages end as cohort_earlier,
        later_people / nullif(lag(earlier_people, years_back + years_on) over ages, 0) as survival,
        guide / nullif(lead(later_guide, years_on) over ages, 0) as guide_ratio
    from cells
    window ages as (partition by year, area_code, sex order by age)
),

candidates as (
    select
        *,
        coalesce(
            (1 - progress) * earlier_people + progress * later_people,
            later_people * guide / nullif(later_guide, 0), later_people
        ) as by_age,
        coalesce(
            (1 - progress) * cohort_earlier + progress * cohort_later,
            cohort_later * coalesce(guide_ratio, 1),
            cohort_earlier * pow(survival, progress),
            by_age
        ) as by_cohort,
        -- Students come and go between the two years, so their numbers follow the age and not the cohort.
        case
            when age + years_on >= 19 and age - years_back <= 19 then {{ fitted('students_in_place') }}
            when age + years_on >= 18 and age - years_back <= 23 then {{ fitted('graduates_in_place') }}
            else 0
        end as in_place
    from followed
),

blended as (
    select
        *,
        (1 - in_place) * by_cohort + in_place * by_age
        * coalesce({{ stable_sum('by_cohort', alike) }} / nullif({{ stable_sum('by_age', alike) }}, 0), 1) as people
    from candidates
)

select
    year,
    area_code,
    sex,
    age,
    population * {{ share_of('people', 'year, area_code') }} as population,
    census_base,
    former_areas,
    -- A sum of areas must not pass for official when only some of their totals are.
    if(bool_or(is_interpolated) over (partition by year), 'interpolated', 'bridged') as basis,
    source_file,
    source_line,
    is_evidence
from blended
