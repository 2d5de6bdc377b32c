with known as (
    select
        *,
        concat_ws(
            ', ', component, case when flow not in ('births', 'deaths') then direction end,
            case when periods_per_year = 1 then 'annual' end
        ) as breakdown,
        {{ year_to_june('period_end') }} as year,
        median(people) over (
            partition by periods_per_year, area_code, component, direction, month(period_end)
            order by period_end rows between 3 preceding and 1 preceding
        ) as usual_for_season,
        -- A first year has no earlier season, but births and deaths vary little between quarters.
        coalesce(usual_for_season, case
            when flow in ('births', 'deaths')
                then median(people) over (
                        partition by periods_per_year, area_code, component, direction
                        order by period_end rows between 3 preceding and 1 preceding
                    )
        end) as usual
    from {{ ref('int_known_flows') }}
),

-- Against the nearest mid-year. Rates stand a long gap better than the numbers at one age do.
yearly as (
    select
        known.*,
        known.people * known.periods_per_year as people_a_year,
        bases.everyone as population,
        abs(known.year - bases.year) <= 3 as is_near,
        case known.flow when 'births' then bases.births when 'deaths' then bases.deaths end as expected
    from known
    inner join ({{ implied_events() }}) as bases using (area_code)
    qualify row_number() over (
            partition by area_code, known.breakdown, known.period_end order by abs(known.year - bases.year), bases.year
        ) = 1
),

histories as (
    select
        series_id,
        {{ stable_sum('value') }} / count(*) as mean,
        min(value) as lowest,
        max(value) as highest
    from {{ ref('int_forecast_history') }}
    group by series_id
),

measures as (
    select
        'units' as check_name,
        area_code,
        period_end,
        breakdown,
        case
            when expected is not null then {{ units_ratio('people_a_year', 'expected') }}
            -- A flow of migrants can stop, but it does not turn into a fraction of itself.
            when people % 1 > 0 or people > usual then {{ units_ratio('people', 'usual') }}
        end as value
    from yearly
    union all by name
    select
        case flow
            when 'births' then 'birth_rate' when 'deaths' then 'death_rate' else 'migration_rate'
        end as check_name,
        area_code,
        period_end,
        breakdown,
        -- Students move in one quarter, so a quarter's migration is not made into a year's.
        case when expected is null then people else people_a_year end / population as value,
        population / case when expected is null then 1 else periods_per_year end as size
    from yearly
    union all by name
    select
        case flow when 'births' then 'births_against_infants' else 'deaths_against_ages' end as check_name,
        area_code,
        period_end,
        breakdown,
        people_a_year / expected as value,
        expected / periods_per_year as size
    from yearly
    where is_near and expected > 0
    union all by name
    select
        case
            when flow not in ('births', 'deaths') then 'migration_step'
            when people < usual then 'part_period'
            else 'vital_step'
        end as check_name,
        area_code,
        period_end,
        breakdown,
        people / usual as value,
        usual as size
    from known
    where usual > 0
    union all by name
    select
        'sex_ratio_at_birth' as check_name,
        area_code,
        quarter_end as period_end,
        {{ stable_sum('births') }} as size,
        100 * max(births) filter (where sex = 'male')
        / greatest(max(births) filter (where sex = 'female'), 0.5) as value
    from {{ ref('int_births') }}
    group by area_code, quarter_end
    having size >= 100
    union all by name
    select
        'forecast_flow' as check_name,
        series.area_code,
        {{ quarters_after('series.last_period', 'forecasts.step * 4 // series.periods_per_year') }} as period_end,
        concat_ws(', ', series.component, series.direction, case when series.periods_per_year = 1 then 'annual' end)
            as breakdown,
        forecasts.forecast / histories.mean as value,
        histories.mean as size,
        histories.lowest / histories.mean as lowest_seen,
        histories.highest / histories.mean as highest_seen
    from {{ ref('int_series_forecasts') }} as forecasts
    inner join {{ ref('int_flow_series') }} as series using (series_id)
    inner join histories using (series_id)
    where series.data_to = {{ all_data() }} and histories.mean > 0
)

{% set is_of_inputs = "check_name <> 'forecast_flow' and (check_name <> 'part_period' or breakdown like '%annual')" %}
{{ findings('measures', is_of_inputs ~ ' and ' ~ has_only_published_figures()) }}
