with candidates as (
    select
        quarters.quarter_end,
        series.*,
        case when series.periods_per_year = 4 then quarters.quarter_end else {{ mid_year('quarters.year') }} end
            as period_end
    from {{ ref('int_population_quarters') }} as quarters
    inner join {{ ref('int_flow_series') }} as series using (data_to, area_code)
),

figures as (
    select
        candidates.*,
        known.people,
        known.status,
        known.basis,
        case when candidates.period_end > candidates.last_period
                then date_diff('month', candidates.last_period, candidates.period_end) * candidates.periods_per_year
                    // 12
        end as step
    from candidates
    left join {{ ref('int_known_flows') }} as known
        on candidates.area_code = known.area_code and candidates.periods_per_year = known.periods_per_year
        and candidates.component = known.component and candidates.direction = known.direction
        and candidates.period_end = known.period_end and candidates.data_to >= known.period_end
),

-- All parts of a flow come from one source: the freshest, then supplied before derived, then quarterly.
sources as (
    select
        data_to,
        area_code,
        quarter_end,
        flow,
        periods_per_year
    from figures
    group by data_to, area_code, quarter_end, flow, periods_per_year
    having bool_and(people is not null or step is not null)
    qualify row_number() over (
            partition by data_to, area_code, quarter_end, flow
            order by
                -- Part of a year says less about the other seasons than a whole year does.
                bool_or(step is not null and periods < periods_per_year) asc,
                least(min(last_period), quarter_end) desc, coalesce(bool_or(basis like 'admin%'), false) asc,
                periods_per_year desc
        ) = 1
)

select * exclude (period_end, last_run, periods)
from figures
semi join sources using (data_to, area_code, quarter_end, flow, periods_per_year)
