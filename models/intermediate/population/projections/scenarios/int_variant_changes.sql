{% set years_to_full, fertility_years = 3, 10 %}

with variants as (
    select
        scenario,
        unnest(case split_part(scenario, '_', 2)
            when 'fertility' then ['births']
            when 'mortality' then ['deaths']
            else ['international_in', 'international_out']
        end) as flow,
        case when starts_with(scenario, 'high') then 1 else -1 end as direction
    from unnest(cast({{ setting('projection_variants') }} as varchar[])) as listed (scenario)
),

-- ONS's own variant over its principal, where both workbooks are in the folder.
workbooks as (
    unpivot (
        select
            path_code,
            year,
            {% for flow, measure in [
                ('births', '{}.fertility_at_age'), ('deaths', 'followed.opening * {}.risk_of_death'),
                ('international_in', '{}.international_in'), ('international_out', '{}.international_out')
            ] %}
                {{ stable_sum(measure.format('variant')) }} / nullif({{ stable_sum(measure.format('followed')) }}, 0)
                    as {{ flow }},
            {% endfor %}
            variant.variant as scenario
        from {{ ref('int_workbook_paths') }} as variant
        inner join {{ ref('int_workbook_paths') }} as followed using (path_code, year, sex, age)
        where followed.is_principal and not variant.is_principal
        group by path_code, year, variant.variant
    ) on births, deaths, international_in, international_out into name flow value factor
),

years as (
    select
        variants.*,
        principal.year,
        area_code,
        areas.path_code,
        case variants.flow
            when 'international_in' then principal.international_in
            when 'international_out' then principal.international_out
        end as people,
        principal.year - greatest(
            areas.base_year,
            (select {{ year_to_june('last_data_quarter') }} from {{ ref('int_population_horizon') }})
        ) as years_on
    from variants
    cross join {{ ref('int_principal_years') }} as principal
    inner join {{ ref('int_projection_areas') }} as areas using (area_code)
),

factors as (
    select
        years.*,
        case
            -- A year that has been measured, even in part, is the same in every variant.
            when years_on <= 0 then 1
            when scenario = 'zero_migration' then 0
            when workbooks.factor is not null then workbooks.factor
            when flow = 'international_in'
                then 1 + direction * {{ fitted('variant_immigration') }} * least(years_on / {{ years_to_full }}, 1)
            when flow = 'births'
                then 1 + direction * {{ fitted('variant_fertility') }} * least(years_on / {{ fertility_years }}, 1)
            -- The usual fall in death rates stops, or is twice as fast.
            when flow = 'deaths' then pow(1 - {{ fitted('mortality_improvement') }}, -direction * years_on)
            else 1
        end as factor
    from years
    left join workbooks using (path_code, year, scenario, flow)
)

select
    scenario,
    year,
    area_code,
    flow,
    case when flow in ('births', 'deaths') then factor end as factor,
    case
        when flow in ('births', 'deaths') then null
        when people is not null then factor * people
        else error(
                'The var projection_variants asks for ' || scenario || ', but the inputs give no international '
                || 'migration for ' || area_code || '; add annual_components, or an edition that has them'
            )
    end as count
from factors
