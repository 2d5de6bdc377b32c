{% set movers = 'data_to, quarter_end, nation' %}
{% set in_nation = 'partition by ' ~ movers %}
{% set fewest_years = 3 %}

with faded as (
    select * from {{ ref('int_faded_flows') }}
),

in_base_years as (
    select
        {{ year_to_june('period_end') }} as base_year,
        area_code,
        flow,
        {{ stable_sum(signed('people', 'direction')) }} as net
    from {{ ref('int_known_flows') }}
    where flow in ('internal', 'international')
    group by base_year, area_code, flow, periods_per_year
    having count(distinct period_end) = periods_per_year
    qualify periods_per_year = max(periods_per_year) over (partition by base_year, area_code, flow)
),

-- A census has since shown where these flows were wrong, and none has been measured on its base.
outdated as (
    select
        totals.year as base_year,
        area_code
    from {{ ref('int_mid_year_totals') }} as totals
    inner join {{ ref('int_known_flows') }} as known using (area_code)
    where known.flow = 'internal' and known.period_end <= {{ mid_year('totals.year') }}
    group by totals.year, area_code
    having bool_and(coalesce(known.census_base < totals.census_base, false))
),

-- How far each area's net migration has swung since the base.
years as (
    select
        data_to,
        year,
        area_code,
        coalesce({{ stable_sum('later.net - base.net') }}, 0) as swing,
        {{ stable_sum('later.net') }} as growth,
        bool_or(later.is_unknown) as has_unknown_flow
    from (
        select
            data_to,
            year,
            base_year,
            area_code,
            flow,
            {{ stable_sum(signed('people', 'direction')) }} as net,
            count(people) < count(*) as is_unknown
        from faded
        group by all
    ) as later
    left join in_base_years as base using (base_year, area_code, flow)
    group by all
),

moves as (
    select
        faded.*,
        -- Where a flow is unknown, the latest official growth goes on. Only its lead over the nation's matters here.
        if(years.has_unknown_flow, coalesce(latest_lead, 0) + years.swing, years.growth) as growth,
        outdated.area_code is not null as is_outdated,
        case
            when is_outdated
                then coalesce(usual_lead, 0) - years.growth
                    + {{ stable_sum('years.growth', in_nation) }} * {{ share_of('population', movers) }}
            when faded.years >= {{ fewest_years }} then usual_lead - latest_lead - years.swing
            else -years.swing
        end as gap
    from faded
    inner join years using (data_to, year, area_code)
    left join outdated using (base_year, area_code)
    where flow = 'internal'
),

-- Outdated flows still say something where they put an area near its usual growth, and little where they do not.
gaps as (
    select
        data_to,
        quarter_end,
        area_code,
        nation,
        population,
        max(year) as year,
        max(growth) as growth,
        {{ stable_sum('people') }} as turnover,
        gap / 4 * (
            1 - pow({{ fitted('lead_persistence') }}, greatest(max(years_on), 1)) / sqrt(
                1 + is_outdated::integer * pow(gap / greatest(population, 1) / {{ fitted('outdated_growth_gap') }}, 2)
            )
        ) as closed
    from moves
    group by data_to, quarter_end, area_code, nation, population, gap, is_outdated
    having bool_and(is_free)
),

-- Counts of homes or employees may run past the latest estimate. A back-test has none from after its date.
informed as (
    select
        gaps.* replace (gaps.closed + coalesce(indicated.weight * gaps.population * {{ less_mean(
            'indicated.lead - (gaps.growth + 4 * gaps.closed) / nullif(gaps.population, 0)', movers
        ) }} / 4, 0) as closed)
    from gaps
    left join {{ ref('int_indicated_growth') }} as indicated
        on gaps.data_to = {{ all_data() }} and gaps.year = indicated.year and gaps.area_code = indicated.area_code
),

-- Homes do not stay empty, and full ones take no more. Moves within a nation close part of each area's gap from its
-- usual growth, whether a swing in international migration opened it or the latest year was unusual.
settling as (
    select
        data_to,
        quarter_end,
        area_code,
        turnover,
        closed - {{ stable_sum('closed', in_nation) }} * {{ share_of('population', movers) }} as net
    from informed
)

select
    faded.* exclude (
        year, base_year, population, nation, is_whole_nation, years, national_rate, latest_lead, lead_kept, usual_lead,
        is_free, years_on
    ) replace (
        faded.people * greatest(1 + coalesce({{ signed('net', 'direction') }} / nullif(turnover, 0), 0), 0) as people
    ),
    -- Where the moves are unknown, this joins the other change that stands for them.
    case when faded.people is null and direction = 'in' then net end as unknown_net
from faded
left join settling
    on faded.flow = 'internal' and faded.data_to = settling.data_to and faded.quarter_end = settling.quarter_end
    and faded.area_code = settling.area_code
