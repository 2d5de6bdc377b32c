{% set last, period = project_to(), setting('migration_years') %}
{% set way = "if(starts_with(variants.scenario, 'high'), 'higher', 'lower')" %}

with areas as (
    select
        areas.*,
        coalesce(nations.name, 'All areas') as nation_name,
        flows.basis,
        flows.lead_kept
    from {{ ref('int_projection_areas') }} as areas
    left join {{ ref('uk_codes') }} as nations on areas.nation = nations.code
    left join {{ ref('int_long_run_migration') }} as flows using (area_code)
),

nations as (
    select
        case
            when bool_or(areas.is_whole_country or areas.is_self_contained) or areas.nation = 'all' then nation_name
            else 'These areas of ' || nation_name
        end as applies_to,
        max(areas.base_year) as base_year,
        max(areas.nowcast_year) as nowcast_year,
        bool_or(areas.has_estimates) as has_estimates,
        bool_or(areas.is_self_contained) as is_self_contained,
        max(areas.path_file) as workbook,
        max(areas.lead_kept) as lead_kept,
        bool_or(areas.is_whole_country) as is_whole_country,
        {{ stable_sum('years.births') }}
        / nullif({{ stable_sum('years.births / nullif(years.total_fertility_rate, 0)') }}, 0) as fertility,
        -- To the nearest 100, so that the words give away no small count.
        {% for flow in ['international_in', 'international_out'] %}
            cast(round({{ complete_sum('years.' ~ flow) }}, -2) as bigint) as {{ flow }},
        {% endfor %}
        first(areas.basis order by areas.population desc, areas.area_code asc) as basis
    from areas
    inner join {{ ref('int_principal_years') }} as years
        on areas.area_code = years.area_code and years.year = {{ last }}
    group by areas.nation, areas.nation_name
),

worded as (
    select
        *,
        case
            when not has_estimates then 'It is as in ONS''s national projection.'
            when is_whole_country
                then 'It moves to ONS''s national path in the five years after ' || nowcast_year || '.'
            when workbook is not null then 'It keeps these areas'' own level, and follows ONS''s national trend.'
        end as by_workbook,
        (
            select max(tables.year) from {{ ref('stg_life_table') }} as tables
            where tables.year > nations.base_year
        ) as last_life_table
    from nations
),

principal as (
    select
        'principal' as scenario,
        applies_to,
        unnest([
            {
                'topic': 'base',
                'assumption': 'The projection starts from mid-' || base_year || '.' || case
                    when nowcast_year > base_year
                        then ' It is the quarterly estimates until mid-' || nowcast_year || '.'
                    else ''
                end,
                'source': case when has_estimates then 'The latest mid-year estimates' else workbook end
            },
            {
                'topic': 'fertility',
                'assumption': format(
                    'Fertility is {:.2f} children per woman in {}. ', coalesce(fertility, 0), {{ last }}
                )
                || coalesce(
                    by_workbook, 'It stays at its latest level, and each area moves to its usual gap from the others.'
                ),
                'source': coalesce(workbook, 'Each area''s births, with the ages of mothers in England')
            },
            {
                'topic': 'mortality',
                'assumption': coalesce(
                    'Mortality improves. ' || by_workbook,
                    'Death rates follow the life tables supplied until ' || last_life_table
                    || ', and each area keeps its usual gap from the others.',
                    format(
                        'Mortality improves. Death rates fall by {:.2f}% a year, and each area keeps its usual gap '
                        || 'from the others.', 100 * {{ fitted('mortality_improvement') }}
                    )
                ),
                'source': coalesce(workbook, 'Each area''s deaths, with the pace of ' || case
                    when last_life_table is null then 'ONS''s 2018-based projection' else 'life_table'
                end)
            },
            {
                'topic': 'international migration',
                'assumption': coalesce(
                    format(
                        'In {}, about {:,} people arrive and {:,} leave. ',
                        {{ last }}, international_in, international_out
                    ),
                    'The inputs do not give it, so it is part of other change. '
                ) || coalesce(by_workbook, 'Each year closes half of the gap to the long-run level.'),
                'source': coalesce(workbook, case basis
                    when 'own_history' then 'The median of each area''s last {{ period }} years'
                    when 'national_history'
                        then 'The median of the UK''s last {{ period }} years, in ONS''s migration workbook'
                    when 'short_history'
                        then format(
                                'The few years supplied, with immigration at most {:.2f} times emigration',
                                {{ fitted('usual_immigrants_per_emigrant') }}
                            )
                    else 'The median growth of the last {{ period }} years'
                end)
            },
            {
                'topic': 'internal migration',
                'assumption': case
                    when not has_estimates then by_workbook
                    else format(
                            'Moves settle where each area keeps {:.0f}% of its past growth above or below that of all '
                            || 'these areas. People added by a scenario come from ', 100 * lead_kept
                        )
                        || case when is_self_contained then 'the other areas.' else 'outside these areas.' end
                end,
                'source': case when has_estimates then 'Official totals for up to {{ period }} years' else workbook end
            },
            {
                'topic': 'ages of migrants',
                'assumption': case
                    when not has_estimates then by_workbook
                    else 'Each area keeps its own pattern of moves by age, and stays young or old beside the others.'
                end,
                'source': case when has_estimates then 'Up to six official years' else workbook end
            }
        ], recursive := true) as stated
    from worded
),

variants as (
    select distinct
        variants.scenario,
        replace(split_part(variants.scenario, '_', 2), 'migration', 'international migration') as topic,
        areas.nation_name as applies_to,
        case
            when variants.scenario = 'zero_migration'
                then 'Nobody immigrates or emigrates. Moves within the country go on.'
            when workbooks.source_file is not null then 'It differs from the principal as ONS''s variant does.'
            when topic = 'mortality'
                then format(
                        'Death rates are {:.2f}% {} than in the principal for each year that has no data.',
                        100 * {{ fitted('mortality_improvement') }}, {{ way }}
                    )
            when topic = 'fertility'
                then format(
                        'Fertility is {:.0f}% {} than in the principal from the tenth year that has no data.',
                        100 * {{ fitted('variant_fertility') }}, {{ way }}
                    )
            else format(
                    'Immigration is {:.0f}% {} than in the principal from the third year that has no data.',
                    100 * {{ fitted('variant_immigration') }}, {{ way }}
                )
        end as assumption,
        case
            when variants.scenario = 'zero_migration' then 'By definition'
            when workbooks.source_file is not null then workbooks.source_file
            when topic = 'international migration' then 'The spread of ONS''s 2018-based variants'
            else 'A judgement'
        end as source
    from (select distinct scenario from {{ ref('int_variant_changes') }}) as variants
    cross join areas
    left join (
        select distinct * exclude (measure, year, sex, age, value) from {{ ref('int_national_projections') }}
    ) as workbooks
        on areas.path_code = workbooks.area_code and areas.path_base_year = workbooks.base_year
        and variants.scenario = workbooks.variant and areas.path_variant <> workbooks.variant
),

own as (
    select
        changes.scenario,
        replace(changes.component, '_', ' ') as topic,
        coalesce(named.area_name, changes.area_code, 'All areas') as applies_to,
        'From ' || coalesce(changes.first_year::varchar, 'the first year') || coalesce(' to ' || changes.last_year, '')
        || ', ' || coalesce(
            format('it is {:g} times the principal''s.', changes.factor),
            format('it is {:,.0f} people a year.', changes.count),
            format(
                'it is {:,.0f} people a year {} the principal''s.',
                abs(changes.adjustment), case when changes.adjustment < 0 then 'below' else 'above' end
            ),
            format('it is {:g} children per woman.', changes.total_fertility_rate)
        ) as assumption,
        changes.source_file || ', line ' || changes.source_line as source
    from {{ ref('stg_projection_scenarios') }} as changes
    left join {{ ref('int_areas') }} as named using (area_code)
    where exists (select 1 from areas)
),

housing as (
    select
        'housing_led' as scenario,
        'dwellings' as topic,
        coalesce(max(named.area_name), area_code) as applies_to,
        format(
            'From {} to {}, the plan has {:,.0f} {} dwellings than the past rate of {:,.0f} a year would give. '
            || 'Each holds {:.3g} people, and {:.0f}% of them are new to the area.',
            min(year), max(year), abs({{ stable_sum('extra_dwellings') }}),
            case when {{ stable_sum('extra_dwellings') }} < 0 then 'fewer' else 'more' end,
            max(past_dwellings), max(household_size), 100 * coalesce(
                {{ stable_sum('abs(extra_people)') }}
                / nullif({{ stable_sum('abs(extra_dwellings) * household_size') }}, 0),
                {{ setting('new_resident_share') }}
            )
        ) as assumption,
        'planned_dwellings, against up to {{ setting('migration_years') }} years of completions, for '
        || area_code as source
    from {{ ref('int_extra_dwellings') }}
    left join {{ ref('int_areas') }} as named using (area_code)
    group by area_code
    union all
    select
        'dwelling_constrained' as scenario,
        'dwellings' as topic,
        coalesce(named.area_name, area_code) as applies_to,
        format(
            'Moves within the country are set so that households fill {:,.0f} more dwellings by {}, apart from the '
            || '{:.1f}% that are empty or second homes.', plans.built, plans.year, 100 * homes.vacancy_rate
        ) as assumption,
        'planned_dwellings and vacancy, for ' || area_code as source
    from ({{ planned_households() }}) as plans
    inner join {{ ref('int_households') }} as homes using (area_code)
    left join {{ ref('int_areas') }} as named using (area_code)
    where plans.year = {{ project_to() }} and plans.households is not null
)

select
    *,
    {{ data_origin() }} as data_origin
from (
    select * from principal
    union all by name
    select * from variants
    union all by name
    select * from own
    union all by name
    select * from housing
) as assumptions
