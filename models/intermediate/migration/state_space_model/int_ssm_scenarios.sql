{% set chosen = setting('ssm_scenario') %}

with survey as (
    select * from {{ ref('stg_ips_monthly') }}
),

supplied as (
    select scenario from {{ ref('stg_ssm_links') }}
    union
    select scenario from {{ ref('stg_ssm_outliers') }}
),

-- The paper's assumptions fit only its own sources and its own gap.
published as (
    select
        case
            when '{{ chosen }}' <> 'auto' then '{{ chosen }}'
            when (select list(distinct nationality order by nationality) from survey) = ['british', 'eu', 'non_eu']
                and (
                    select count(distinct direction) from {{ ref('stg_border_monthly') }}
                    where indicator is null
                ) = 2
                and exists (
                    select 1 from {{ ref('stg_travel_modes') }}
                    where month = date '2020-04-01'
                )
                and not exists (
                    select 1 from survey
                    where month = date '2020-04-01' and estimate is not null
                )
                then 'ons_2021'
            else 'estimated_link'
        end as scenario
),

wanted as (
    select scenario from published
    union
    select unnest(cast({{ setting('ssm_compare') }} as varchar[])) as scenario
    union
    select scenario from supplied
)

select
    case
        when scenario in (select scenario from supplied) then scenario
        when scenario in (select scenario from {{ ref('built_in_ssm_links') }}) then scenario
        else error('There is no scenario ' || scenario || ' in ssm_links, in ssm_outliers or built in')
    end as scenario,
    scenario in (select scenario from published) as is_published,
    -- With no dates given, the shocks and the links come from the data.
    scenario = 'estimated_link' or scenario in (
        select scenario from {{ ref('stg_ssm_links') }}
        where first_month is null
    ) as is_learned
from wanted
where exists (select 1 from {{ ref('stg_border_monthly') }})
