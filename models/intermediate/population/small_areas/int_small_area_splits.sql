-- How each layout of small areas' figures becomes single ages by sex. For each age it gives the band that holds it, and
-- its part of that band, which is the parent's in the nearest year.
with layouts as (
    select distinct
        year,
        parent_code,
        sex as given_sex,
        ages
    from {{ ref('int_small_area_sources') }}
    where parent_code in (select area_code from {{ ref('int_my_areas') }})
),

guides as (
    select
        layouts.*,
        string_split(layouts.ages, ',')::integer[] as starts,
        parent.sex,
        parent.people as guide
    from layouts
    inner join {{ ref('int_small_area_parent_ages') }} as parent
        on layouts.parent_code = parent.area_code and layouts.given_sex in (parent.sex, 'persons')
    qualify parent.year = first(parent.year) over (
            partition by layouts.year, layouts.parent_code order by abs(parent.year - layouts.year), parent.year
        )
),

cells as (
    select
        * exclude (starts, guide),
        unnest(range(len(guide))) as age,
        unnest(list_transform(range(len(guide)), lambda one: len(list_filter(starts, lambda start: start <= one))))
            as band,
        unnest(guide) + 1e-6 as weight
    from guides
),

fractions as (
    select
        *,
        if(count(*) over same_band = 1, 1, {{ share_of('weight', 'year, parent_code, given_sex, ages, band') }})
            as fraction,
        weight / sum(weight) over (partition by year, parent_code, given_sex, ages, age) as of_age,
        count(*) over same_band > 1 and (given_sex = 'persons' or band < max(band) over layout) as is_split
    from cells
    window
        layout as (partition by year, parent_code, given_sex, ages),
        same_band as (partition by year, parent_code, given_sex, ages, band)
)

select
    year,
    parent_code,
    given_sex,
    ages,
    sex,
    list(band order by age) as bands,
    list(fraction order by age) as parts,
    arg_max(of_age, age) as of_oldest,
    bool_or(is_split) as is_graduated
from fractions
group by year, parent_code, given_sex, ages, sex
