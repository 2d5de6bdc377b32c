select
    census_year,
    age_from
from {{ ref('int_area_adjustment') }} as areas
inner join {{ ref('int_sex_ratio_adjustment') }} as national using (census_year, age_from)
group by census_year, age_from, national.male_adjustment
having abs(sum(areas.male_adjustment) - national.male_adjustment) > 1e-6
