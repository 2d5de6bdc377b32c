select
    year as mid_year,
    age::varchar || if(age = max(age) over (), ' and over', '') as age,
    max(population) filter (where sex = 'female') as females,
    max(population) filter (where sex = 'male') as males,
    females + males as persons,
    bool_or(is_suppressed) as is_suppressed
from with_bounds('population_official') as official
where area_code = getvariable('area') and is_newest_edition and year = (select year(age_day) from focus)
group by official.year, official.age
order by official.age
