with responses as (
    select * from {{ ref('stg_lfs_responses') }}
),

population as (
    select * from {{ ref('int_labour_population') }}
),

periods as (
    select distinct
        period_end,
        period_end - 45 as middle,
        cast(date_trunc('quarter', middle) as date) - 1 as opening,
        {{ quarters_after('opening', 1) }} as closing,
        (middle - opening) / (closing - opening) as elapsed
    from responses
    anti join {{ ref('stg_lfs_controls') }} using (period_end)
),

-- An area with no respondent keeps its own code, so that calibration names it.
survey_areas as (
    select
        area_code,
        arg_max(ancestor_code, distance) as survey_area
    from {{ ref('int_area_ancestors') }}
    where distance = 0 or ancestor_code in (select area_code from responses)
    group by area_code
),

-- A rolling quarter's population is that of its middle day.
people as (
    select
        periods.period_end,
        survey_areas.survey_area as area_code,
        earlier.sex,
        earlier.age,
        earlier.population + periods.elapsed * (later.population - earlier.population) as population
    from periods
    inner join population as earlier on periods.opening = earlier.quarter_end
    inner join population as later
        on periods.closing = later.quarter_end
        and (earlier.area_code, earlier.sex, earlier.age) = (later.area_code, later.sex, later.age)
    inner join survey_areas on earlier.area_code = survey_areas.area_code
),

age_groups as (
    {{ age_groups(setting('lfs_control_ages'), '(select max(age) from population)') }}
),

tenure_periods as (
    select
        periods.period_end,
        shares.tenure,
        shares.share
    from periods
    inner join {{ ref('stg_tenure_shares') }} as shares on coalesce(shares.period_end <= periods.period_end, true)
    qualify rank() over (partition by periods.period_end order by shares.period_end desc) = 1
),

margins as (
    select
        period_end,
        'age and sex' as margin,
        sex,
        age_from,
        age_to,
        {{ stable_sum('population') }} as amount
    from people
    inner join age_groups on people.age between age_groups.age_from and coalesce(age_groups.age_to, 999)
    group by all
    union all by name
    select
        period_end,
        'area' as margin,
        area_code,
        {{ stable_sum('population') }} as amount
    from people
    group by all
    union all by name
    select
        period_end,
        'country of birth' as margin,
        country_of_birth,
        {{ complete_sum('population') }} as amount
    from {{ ref('int_population_by_birth') }}
    semi join periods using (period_end)
    where path = -1
    group by period_end, country_of_birth
    union all by name
    select
        period_end,
        'tenure' as margin,
        tenure,
        share as amount
    from tenure_periods
),

sums as (
    select
        periods.period_end,
        'Controls for ' || strftime(periods.period_end, '%Y-%m') || ' are not in lfs_controls, and cannot be derived: '
            as preamble,
        {{ stable_sum("case when margins.margin = 'area' then margins.amount end") }} as by_age,
        case
            when count(margins.amount) filter (where margins.margin = 'country of birth') = 3
                then {{ stable_sum("case when margins.margin = 'country of birth' then margins.amount end") }}
        end as by_birth
    from periods
    left join margins using (period_end)
    group by periods.period_end
),

totals as (
    select
        period_end,
        case
            when by_age is null
                then error(preamble || 'the quarterly population does not cover both ends of that quarter')
            when by_birth is null and (
                    {{ setting('lfs_control_total') == 'rti' }}
                    or exists (select 1 from {{ ref('stg_population_by_birth') }})
                )
                then error(
                        preamble
                        || 'the population by country of birth is incomplete. It needs population_by_birth for that '
                        || 'month of an earlier year, then rti_employees and natural_change for each year since'
                    )
            when abs(
                    by_birth / by_age - 1
                ) > 0.1
                then error(
                        preamble
                        || 'the quarterly population is '
                        || round(by_age)
                        || ' and that by country of birth is '
                        || round(by_birth) || '. They must cover the same areas, in the same units'
                    )
            else {{ 'by_birth' if setting('lfs_control_total') == 'rti' else 'by_age' }}
        end as total
    from sums
)

select
    margins.* exclude (amount),
    totals.total * {{ share_of('margins.amount', 'totals.period_end, margins.margin') }} as total,
    case
        when margins.margin <> 'tenure'
            then totals.total / {{ stable_sum('margins.amount', 'partition by totals.period_end, margins.margin') }}
    end as reconciliation_factor
from totals
left join margins on totals.period_end = margins.period_end
