{% set since_base = 'partition by area_code, base_year order by quarter_end' %}

with totals as (
    select * from {{ ref('int_mid_year_totals') }}
),

changes as (
    select
        changes.* exclude (other_change),
        base.population as base_population,
        official.population as official_population,
        official.break_in_ages,
        official.break_in_total,
        case
            when changes.is_finalised
                then (
                    official.population - base.population
                    - {{ stable_sum('changes.explained_change', 'partition by changes.area_code, changes.year') }}
                ) / 4
            else changes.other_change
        end as other_change
    from {{ ref('int_quarterly_change') }} as changes
    inner join totals as base on changes.area_code = base.area_code and changes.base_year = base.year
    left join totals as official on changes.area_code = official.area_code and changes.year = official.year
    where changes.data_to = {{ all_data() }}
),

rolled as (
    select
        * exclude (status),
        is_finalised and quarter_number = 4 as is_official,
        case
            when is_official then official_population
            else base_population + {{ stable_sum('explained_change + other_change', since_base) }}
        end as closing_population,
        {{ weakest_status('status', since_base) }} as weakest_status
    from changes
)

select
    * exclude (data_to, has_ages, base_population, official_population, is_official, weakest_status)
    replace (
        case
            when closing_population > -1e-6 then greatest(closing_population, 0)
            else error(
                    'The population of ' || area_code || ' falls to ' || round(closing_population) || ' in '
                    || {{ quarter_label('quarter_end') }} || '. Check its flows, and that no file is in thousands'
                    || case when is_finalised then '' else ', or set an earlier estimate_to' end
                )
        end as closing_population
    ),
    lag(rolled.closing_population, 1, base_population) over ({{ since_base }}) as opening_population,
    case
        when is_official then 'observed'
        -- A quarter that is tied to an official figure at both ends is no longer a forecast.
        when is_finalised and weakest_status = 'forecast' then 'provisional'
        else weakest_status
    end as status,
    case when is_official then 'official' when is_finalised then 'finalised' else 'rolled_forward' end as basis
from rolled
