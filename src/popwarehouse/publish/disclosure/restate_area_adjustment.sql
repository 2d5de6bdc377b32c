-- Areas' adjustments add up to their age group's, so they share out its rounded figure and not the true one.
with age_groups as (
    select
        census_year,
        age_from,
        lead(age_from, 1, 999) over (partition by census_year order by age_from) as next_age,
        coalesce(round(male_adjustment / {{ step }}) * {{ step }} / nullif(male_adjustment, 0), 1) as factor
    from census_sex_ratio_adjustment
)

update census_area_adjustment as areas
set
    male_adjustment = areas.male_adjustment * age_groups.factor,
    adjusted_men = areas.estimated_men + areas.male_adjustment * age_groups.factor
from age_groups
where areas.census_year = age_groups.census_year and areas.age >= age_groups.age_from
    and areas.age < age_groups.next_age
