-- Each quarter's cells of population_denominators that would tell a hidden or a small figure.
{% set is_small = 'between ' ~ dust ~ ' and ' ~ (threshold - dust) %}

with bands as (
    select distinct
        band,
        age_from,
        coalesce(age_to, 999) as last_age,
        age_from = 0 and age_to is null as is_all_ages
    from population_denominators
),

quarters as not materialized (
    select * from population_denominators
    where period_type = 'quarter'
),

estimated_areas as (
    select distinct area_code from population_estimates
),

age_groups as (
    select distinct
        age_from,
        coalesce(age_to, 999) as last_age
    from population_estimates
),

-- Each band, with the age groups that one of its edges falls inside.
cuts as (
    select
        bands.band,
        age_groups.age_from,
        age_groups.last_age
    from bands
    cross join age_groups
    where bands.age_from between age_groups.age_from + 1 and age_groups.last_age
        or bands.last_age between age_groups.age_from and age_groups.last_age - 1
),

over_a_hidden_group as (
    select
        hidden.quarter_end as period_end,
        hidden.area_code,
        hidden.sex,
        bands.band
    from population_estimates as hidden
    inner join bands on bands.age_from <= coalesce(hidden.age_to, 999) and hidden.age_from <= bands.last_age
    where hidden.is_suppressed
),

near_a_hidden_age as (
    select distinct
        edition,
        make_date(year, 6, 30) as period_end,
        area_code,
        sex,
        band
    from population_official
    inner join cuts on age between cuts.age_from and cuts.last_age
    where is_suppressed and is_newest_edition
),

-- A former area's people are now in one of those that its edition lacks.
in_a_successor as (
    select former.* exclude (edition) replace (successors.area_code as area_code) from near_a_hidden_age as former
    cross join estimated_areas as successors
    anti join population_official as issued
        on former.edition = issued.edition and successors.area_code = issued.area_code
    where former.area_code not in (select area_code from estimated_areas)
),

-- A build with no threshold has not measured its slices, so any of them may be small.
with_a_small_slice as (
    select
        period_end,
        area_code,
        sex,
        band
    from quarters
    semi join cuts using (band)
    semi join estimated_areas using (area_code)
    where sex <> 'persons' and {{ threshold }} > 0 and coalesce(smallest_slice {{ is_small }}, true)
),

by_sex as (
    select * from over_a_hidden_group
    union distinct
    select * exclude (edition) from near_a_hidden_age
    union distinct
    select * from in_a_successor
    union distinct
    select * from with_a_small_slice
    union distinct
    select with_a_small_slice.* replace (partners.partner as area_code) from with_a_small_slice
    inner join partners using (area_code)
),

totals as (
    select
        quarter_end as period_end,
        area_code,
        closing_population as population
    from population_components
    union all
    select
        last_day(quarter_end - interval 3 month) as period_end,
        area_code,
        opening_population as population
    from population_components
),

shown_totals as (
    select * from totals
    where population is not null
),

-- Persons less one sex is the other, but a total that population_components shows tells nothing new.
of_areas as (
    select * from by_sex
    union distinct
    select by_sex.* replace ('persons' as sex) from by_sex
    inner join bands using (band)
    left join shown_totals using (period_end, area_code)
    where not bands.is_all_ages or shown_totals.population is null
    union distinct
    select
        period_end,
        area_code,
        'persons' as sex,
        band
    from totals
    cross join bands
    where totals.population is null and bands.is_all_ages
)

select * from of_areas
union distinct
select of_areas.* replace (area_groups.group_code as area_code) from of_areas
inner join area_groups using (area_code)
where group_code not in (select area_code from estimated_areas)
union distinct
select
    period_end,
    area_code,
    sex,
    band
from quarters
where population {{ is_small }}
