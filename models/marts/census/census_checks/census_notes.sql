{{ config(post_hook='{{ popwarehouse.log_warnings() }}') }}

with mid_year_areas as (
    select count(distinct year) < (select count(distinct year) from {{ ref('int_mid_year_estimates') }}) as is_partial
    from {{ ref('int_mid_year_estimates') }}
    group by area_code
),

notes as (
    select
        {{ remark('natural sex ratio') }},
        count(*) || ' of the cohorts alive in ' || year || ' have no sex ratio at birth, and so no natural sex ratio'
            as cause
    from {{ ref('census_natural_sex_ratio') }}
    where natural_sex_ratio is null
    group by year
    union all by name
    select distinct
        {{ warning('implied migration') }},
        'some cohorts of ' || stock_source || ' have no implied migration, for want of cohort_deaths or life_table'
            as cause
    from {{ ref('census_implied_migration') }}
    where implied_net_migration is null and series_break is null
    union all by name
    select distinct
        {{ warning('implied migration') }},
        'the check of sex ratios does not infer migration from the change in ' || stock_source || ' from ' || year_from
        || ' to ' || year_to || case
            when series_break = 'coverage' then ', because the two years cover different areas'
            else ', because the later year is rebased on another census'
        end || '. Estimates of migration itself are not affected' as cause
    from {{ ref('census_implied_migration') }}
    where series_break is not null
    union all by name
    select
        {{ remark('sex ratios') }},
        'mid_year_estimates are compared for ' || max(coverage) || ' only, to match the census' as cause
    from {{ ref('int_stock_areas') }}
    where source = 'mid_year_estimates'
    having count(distinct area_code) between 1 and (select count_if(not is_partial) - 1 from mid_year_areas)
    union all by name
    select
        {{ warning('sex ratios') }},
        'the census and mid_year_estimates do not all cover the same areas: ' || string_agg(
            distinct source || ' ' || coverage, '; ' order by source || ' ' || coverage
        ) as cause
    from {{ ref('int_stock_areas') }}
    having count(distinct coverage) > 1
    union all by name
    select distinct
        {{ warning('natural sex ratio') }},
        'deaths_by_age gives no death rates without population_history' as cause
    from {{ ref('stg_deaths_by_age') }}
    where not exists (select 1 from {{ ref('stg_population_history') }})
    union all by name
    select
        {{ warning('sex ratios') }},
        'the evidence leaves out ' || count_if(is_partial) || ' of the ' || count(*)
        || ' areas of mid_year_estimates, because some years lack them' as cause
    from mid_year_areas
    having bool_or(is_partial)
)

{{ all_notes(worded('notes', has_places=false), [ref('int_adjustment_notes')]) }}
-- The comparison of sex ratios also runs on mid-year estimates alone, for a user who has not asked about a census.
where exists (
        {% for name in [
            'census_estimates', 'population_stocks', 'population_history', 'cohort_deaths', 'deaths_by_age'
        ] %}
            select 1 from {{ ref('stg_' ~ name) }}
            union all
        {% endfor %}
        select 1 from {{ ref('stg_input_methods') }}
        where subject = 'census' and has_lead_input and method <> 'sex_ratio_comparison'
    )
