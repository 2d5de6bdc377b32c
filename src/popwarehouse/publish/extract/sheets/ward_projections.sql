select
    scenario,
    area_code,
    area_label as ward,
    year as mid_year,
    status_in_words(if(basis = 'official', 'observed', 'forecast'), basis, true) as status,
    population,
    lower_95,
    upper_95,
    is_suppressed
from small_area_projections
inner join dim_area using (area_code)
semi join inside using (area_code)
where area_type = 'Ward' and sex = 'persons' and age_from = 0 and age_to is null
order by scenario <> 'principal', scenario, area_label, year
