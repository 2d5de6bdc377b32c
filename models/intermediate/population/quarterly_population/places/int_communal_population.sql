with given as (
    select
        stated.*,
        small.area_type,
        coalesce(small.parent_code, stated.area_code) as parent_code
    from {{ ref('stg_communal_population') }} as stated
    left join {{ ref('int_small_area_parents') }} as small using (area_code)
),

guides as (
    select
        area_code as parent_code,
        sex,
        age,
        population + 1e-6 as weight,
        max(age) over (partition by area_code, year) as top_age
    from {{ ref('int_mid_year_population') }}
    where area_code in (select given.parent_code from given)
    qualify year = max(year) over (partition by area_code)
),

-- A band is split as the authority's people are. Ages beyond its open age are added to that.
split as (
    select
        given.year,
        given.area_code,
        given.area_type,
        given.parent_code,
        given.sex,
        coalesce(
            guides.age, error({{ at_source('given') }} || given.area_code || ' lies in no area that has an estimate')
        ) as age,
        given.population * {{ share_of('guides.weight', 'given.year, given.area_code, given.sex, given.age') }} as part
    from given
    left join guides
        on given.parent_code = guides.parent_code and given.sex = guides.sex
        and guides.age between least(given.age, guides.top_age) and given.age_to
),

changes as (
    select
        * exclude (part),
        {{ stable_sum('part') }} as population
    from split
    group by all
),

horizon as (
    select
        min(year) as first_year,
        max(year) as latest_year,
        greatest({{ year_to_june('max(estimate_to)') }}, {{ project_to() }}, max(year)) + 1 as end_year
    from {{ ref('int_mid_year_totals') }}
    cross join {{ ref('int_population_horizon') }}
),

-- A place that is first counted in a year with an estimate was there before. One first counted later opens then.
carried as (
    select
        * exclude (year, next_year, is_first, first_year, latest_year, end_year),
        unnest(range(
            case when is_first and year <= latest_year then least(year, first_year) else year end,
            least(next_year, end_year)
        ))::integer as year
    from (
        select
            *,
            year = min(year) over (partition by area_code) as is_first,
            lead(year) over (partition by area_code, sex, age order by year) as next_year
        from changes
    ) as spells
    cross join horizon
)

select
    year,
    area_code,
    sex,
    age,
    population
from carried
union all
-- Wards and LSOAs each make up the whole authority, so a hall that is given for both counts once.
select
    year,
    parent_code as area_code,
    sex,
    age,
    {{ stable_sum('population') }} as population
from carried
where parent_code not in (select given.area_code from given)
group by year, parent_code, area_type, sex, age
qualify row_number() over (partition by year, parent_code, sex, age order by {{ stable_sum('population') }} desc) = 1
