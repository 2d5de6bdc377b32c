with attrition as (
    select * from {{ ref('int_ls_attrition') }}
),

notes as (
    select distinct
        {{ remark('base decade') }},
        'attrition rates come from the decade to ' || census_year || ', in ' || counts_source as cause
    from attrition
    where is_base
    union all by name
    select distinct
        {{ warning('incomplete events') }},
        'only ' || round(100 * share_of_exits, 1) || '% of the exits in the decade to ' || census_year
        || ' are taken to be recorded, so they are scaled up and that census is provisional' as cause
    from attrition
    where share_of_exits < 1
    union all by name
    select
        {{ warning('base decade') }},
        {{ ls_cell_name() }} || round(found) || ' members were found, but those at risk less those lost are '
        || round(expected_members) as cause
    from attrition
    where is_base and abs(found - expected_members) > 0.5
    union all by name
    select distinct
        {{ remark('study') }},
        'ls_counts is used, and ls_events is not' as cause
    from attrition
    where counts_source = 'ls_counts' and exists (select 1 from {{ ref('stg_ls_events') }})
    union all by name
    select distinct
        {{ warning('adjustment') }},
        'the study has no decade that ends in ' || census_year || ', so that census has no adjustment' as cause
    from {{ ref('int_census_population') }}
    where census_source = 'census_population' and census_year not in (select census_year from attrition)
    union all by name
    select distinct
        {{ warning('adjustment') }},
        'there is no adjustment, because no census in the study has counted and estimated populations' as cause
    from attrition
    where not exists (select 1 from {{ ref('int_sex_ratio_adjustment') }})
    union all by name
    select
        {{ warning('distribution') }},
        'census_estimates shows no undercount of men in ' || count(distinct age_from) || ' adjusted age groups of '
        || census_year || ', so their adjustment is shared by population' as cause
    from {{ ref('int_area_adjustment') }}
    where distributed_by <> '{{ setting("census_distribution") }}' and male_adjustment <> 0
    group by census_year
)

{{ worded('notes', has_places=false) }}
