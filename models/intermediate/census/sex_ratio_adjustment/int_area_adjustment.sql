{{ config(tags=base_tags()) }}
{% set group = 'census_year, age_from' %}

with men as (
    select
        census.census_year,
        census.area_code,
        census.age,
        census.estimated,
        national.age_from,
        national.estimated_men as national_men,
        national.male_adjustment as national_adjustment,
        case when census.estimated > census.counted then census.estimated - census.counted else 0 end as undercount
    from {{ ref('stg_census_estimates') }} as census
    inner join {{ ref('int_sex_ratio_adjustment') }} as national
        on census.census_year = national.census_year
        and least(census.age // 5 * 5, {{ setting('ls_top_age') }}) = national.age_from
    where census.sex = 'male'
),

keyed as (
    select
        *,
        case
            when {{ setting('census_distribution') == 'undercount' }}
                and max(undercount) over (partition by {{ group }}) > 0
                then 'undercount'
            else 'population'
        end as distributed_by,
        case when distributed_by = 'undercount' then undercount else estimated end as claim
    from men
),

shared as (
    select
        *,
        national_adjustment * {{ share_of('claim', group) }} as male_adjustment
    from keyed
),

problems as (
    select
        census_year,
        age_from,
        'census_estimates has ' || round(sum(estimated)) || ' men aged ' || {{ ls_age_group() }} || ' in '
        || census_year || ', but census_population has ' || round(national_men)
        || '. The areas must make up the nation' as problem
    from shared
    group by census_year, age_from, national_men, national_adjustment
    having national_adjustment <> 0 and abs(sum(estimated) - national_men) > 0.01 * national_men
    union all
    select
        census_year,
        age_from,
        'The adjustment would leave ' || area_code || ' with fewer than no men aged ' || age || ' in ' || census_year
        || '. Set census_distribution: population' as problem
    from shared
    where estimated + male_adjustment < 0
)

select
    census_year,
    area_code,
    age,
    age_from,
    estimated,
    distributed_by,
    male_adjustment
from shared
where {{ refuse('problems', group) }}
