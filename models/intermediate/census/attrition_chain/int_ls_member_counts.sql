{{ config(tags=base_tags()) }}

with counted as (
    select
        decades.census_year,
        cohorts.sex,
        least(greatest(decades.census_year - cohorts.cohort, 0) // 5 * 5, {{ setting('ls_top_age') }}) as age_from,
        decades.* exclude (census_year)
    from {{ ref('int_ls_member_decades') }} as decades
    inner join {{ ref('int_ls_member_cohorts') }} as cohorts using (member_id)
),

-- Records list every member, so a cell with none is a true zero.
grid as (
    select
        censuses.census_year,
        censuses.exits_recorded,
        sexes.sex,
        ages.age_from
    from {{ ref('int_ls_censuses') }} as censuses
    cross join (values ('female'), ('male')) as sexes (sex)
    cross join generate_series(0, {{ setting('ls_top_age') }}, 5) as ages (age_from)
)

select
    census_year,
    sex,
    age_from,
    count(*) filter (where is_found and not is_first_found) as found,
    count(*) filter (where is_first_found) as first_found,
    {% for origin in ['continuing', 'first_found', 'immigrant', 'birth'] %}
        count(*) filter (where origin = '{{ origin }}' and has_left) as {{ origin }}_exits,
    {% endfor %}
    count(*) filter (where origin = 'immigrant') as immigrants,
    count(*) filter (where origin = 'birth') as births,
    -- First-found members take the continuing rate, so their losses are part of it.
    count(*) filter (where origin in ('continuing', 'first_found') and not (has_left or is_found)) as continuing_lost,
    {% for origin, name in [('immigrant', 'immigrants'), ('birth', 'births')] %}
        count(*) filter (where origin = '{{ origin }}' and not (has_left or is_found)) as {{ name }}_lost,
    {% endfor %}
    grid.exits_recorded
from grid
left join counted using (census_year, sex, age_from)
group by census_year, sex, age_from, grid.exits_recorded
