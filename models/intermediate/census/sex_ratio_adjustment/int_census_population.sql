{{ config(tags=base_tags()) }}

with sources as (
    select
        *,
        'census_population' as census_source
    from {{ ref('stg_census_population') }}
    union all by name
    select
        *,
        age as age_from,
        'census_estimates' as census_source
    from {{ ref('stg_census_estimates') }}
    anti join {{ ref('stg_census_population') }} using (census_year)
    where counted is not null
),

problems as (
    select
        census_year,
        case
            when max(age_from) < {{ setting('ls_top_age') }}
                then census_source || ': the ages of ' || census_year || ' end at ' || max(age_from)
                    || case
                        when max(age_from) < 50 then '; they must reach at least 50'
                        else '; lower ls_top_age to ' || (max(age_from) // 5 * 5)
                    end
        end as problem
    from sources
    where census_year in (select census_year from {{ ref('int_ls_cells') }})
    group by census_year, census_source
)

select
    census_year,
    sex,
    least(sources.age_from // 5 * 5, {{ setting('ls_top_age') }}) as age_from,
    census_source,
    {{ stable_sum('counted') }} as counted,
    {{ stable_sum('estimated') }} as estimated
from sources
where {{ refuse('problems', 'census_year') }}
group by all
