{#-
    The one roll. The nowcast, the principal projection and the scenarios are each this loop over two tables of
    assumptions: `flows`, by scenario, year, area and flow, and `cells`, by year, area, sex and age. Their columns are
    described in cohorts/_assumptions.yml. With `homes`, each year ends by filling the households that it gives.
-#}
{% macro cohort_roll(flows, cells, homes=none) -%}
    {%- set results = ['opening', 'aged', 'at_risk', 'in_place', 'unexplained'] + popwarehouse.cohort_flows() -%}
    {%- for flow in popwarehouse.responsive_flows() %}{% do results.append('reference_' ~ flow) %}{% endfor %}
    {%- set kept = 'scenario, year, area_code, sex, age, population, recent, ' ~ results | join(', ') %}
    {%- set stepped = popwarehouse.cohort_year('rolled', flows, cells) %}
    with recursive rolled as (
        select
            scenarios.scenario, cells.year - 1 as year, area_code, sex, age, cells.base as population,
            1::double as recent {% for name in results %}, null::double as {{ name }} {% endfor %}
        from {{ cells }} as cells
        cross join (select distinct scenario from {{ flows }}) as scenarios
        where cells.base is not null
        union all
        select {{ kept }} from ({{ popwarehouse.homes_filled(stepped, kept, homes) if homes else stepped }})
    )

    select scenario, year, area_code, sex, age, population, {{ results | join(', ') }}
    from rolled
    where opening is not null
{%- endmacro %}


{#- The flows that can be rates of an area's own people. -#}
{% macro responsive_flows() %}
    {% do return(['births', 'deaths', 'internal_out', 'international_out']) %}
{% endmacro %}


{#- The year after `people`. -#}
{% macro cohort_year(people, flows, cells) -%}
    {%- set run = 'scenario, year, area_code' -%}
    {%- set coming = 'semi join (select distinct year + 1 as year from ' ~ people ~ ') as coming using (year)' -%}
    -- The offsets keep a step from joining all the years before it keeps one.
    with assumed as materialized (select * from (select * from {{ flows }} as flows {{ coming }} offset 0)),

    joined as materialized (
        select
            people.scenario, people.population as opening, people.recent,
            {% for flow in popwarehouse.responsive_flows() %} people.reference_{{ flow }} as earlier_{{ flow }}, {% endfor %}
            cells.*
        from {{ people }} as people
        inner join (select * from {{ cells }} as cells {{ coming }} offset 0) as cells
            on people.year + 1 = cells.year and people.area_code = cells.area_code
            and people.sex = cells.sex and people.age = cells.age
    ),

    in_character as ({{ popwarehouse.kept_in_character('joined') }}),

    exposed as materialized ({{ popwarehouse.cohorts_exposed('in_character', run, 'scenario, year') }}),

    totals as ({{ popwarehouse.year_totals('assumed', "(select * from exposed where age = 0 and sex = 'female')") }}),

    stepped as ({{ popwarehouse.cohorts_stepped('(select * from exposed inner join totals using (' ~ run ~ '))', run) }}),

    balanced as ({{ popwarehouse.moves_balanced('stepped') }})

    select
        * replace (
            coalesce(known_population, population) as population,
            -- Half a person on each side keeps an age with hardly any immigrants from swinging.
            {{ popwarehouse.fitted('arrivals_memory') }} * aged_recent
            + (1 - {{ popwarehouse.fitted('arrivals_memory') }}) * coalesce((international_in + 0.5) / (usual_immigrants + 0.5), 1)
                as recent
        ),
        coalesce(known_population, population) - aged - {{ popwarehouse.net_of_flows() }} as unexplained
    from balanced
{%- endmacro %}


{#- Each area's total of each flow, from its assumptions and what the schedules would give its people. -#}
{% macro year_totals(assumed, expected) -%}
    {%- set responding = popwarehouse.responsive_flows() -%}
    with measured as (
        select
            assumed.*,
            {% for name in ['expected', 'earlier'] %}
                case flow {% for flow in responding %} when '{{ flow }}' then {{ name }}_{{ flow }} {% endfor %} end as {{ name }},
            {% endfor %}
            coalesce(case when basis = 'earlier_people' then earlier end, expected) as reference,
            case
                when basis = 'schedule' then rate * expected
                when basis = 'earlier_people' then rate * coalesce(expected / nullif(reference, 0), 1)
                else rate
            end as rated
        from {{ assumed }} as assumed
        inner join {{ expected }} as exposures using (scenario, year, area_code)
    ),

    summed as (
        select
            *,
            -- Every move out is a move in somewhere, so the net flow across the outer border stays as forecast.
            count + rated + case
                when basis = 'others_moves' then rate * coalesce(
                    {{ popwarehouse.stable_sum("case when flow = 'internal_out' then rated - rate end", 'partition by scenario, year') }}
                    / nullif({{ popwarehouse.stable_sum("case when basis = 'others_moves' then rate end", 'partition by scenario, year') }}, 0), 0
                )
                else 0
            end as people
        from measured
    ),

    by_area as (
        select
            scenario, year, area_code,
            {% for flow in popwarehouse.cohort_flows() + ['other'] if flow != 'internal_in' %}
                coalesce(max(people) filter (where flow = '{{ flow }}'), 0) as {{ flow }},
            {% endfor %}
            coalesce(max(people) filter (where flow = 'internal_in'), 0) + bool_or(basis = 'net')::integer * internal_out
                as internal_in,
            {% for flow in responding %} max(reference) filter (where flow = '{{ flow }}') as reference_{{ flow }}, {% endfor %}
            max(balancing_pool) as balancing_pool,
            coalesce(max(balancing_weight), 0) as balancing_weight
        from summed
        group by scenario, year, area_code
    )

    -- A flow that would fall below zero, as one that the inputs do not give may, is taken from the other way.
    select
        * exclude ({{ popwarehouse.cohort_flows() | join(', ') }}, other),
        {% for kind in ['internal', 'international'] %}
            {% for way in ['in', 'out'] %}
                {{ kind }}_{{ way }} - least({{ kind }}_in, {{ kind }}_out, 0) as total_{{ kind }}_{{ way }},
            {% endfor %}
        {% endfor %}
        births as total_births,
        deaths as total_deaths,
        other as total_other
    from by_area
{%- endmacro %}


{#-
    A student city stays young and a retirement coast stays old, because those who leave are replaced by people like them.
    Each cohort's `shift` is the share `pull` of the way to the area's usual share of all areas' people of that age. The
    area's most mobile people make up the difference, so its total does not change.
-#}
{% macro kept_in_character(cells) -%}
    {%- set run = 'scenario, year, area_code' -%}
    with people as not materialized (select *, greatest(opening - communal, 0) as at_home from {{ cells }}),

    ages as materialized (
        select scenario, year, sex, age, {{ popwarehouse.stable_sum('at_home') }} as everyone
        from people
        where usual_share is not null
        group by all
    ),

    usual as not materialized (
        select people.*, usual_share * everyone as usual from people left join ages using (scenario, year, sex, age)
    ),

    areas as (
        select
            {{ run }},
            {{ popwarehouse.stable_sum('internal_out_rate * at_home') }} as movers,
            movers / nullif({{ popwarehouse.stable_sum('internal_out_rate * usual') }}, 0) as size,
            (size * {{ popwarehouse.stable_sum('pull * usual') }} - {{ popwarehouse.stable_sum('pull * at_home') }})
            / nullif(movers, 0) as excess
        from usual
        where usual is not null
        group by all
    )

    select
        usual.* exclude (at_home, usual),
        coalesce(pull * (size * usual.usual - at_home) - excess * internal_out_rate * at_home, 0) as shift
    from usual
    left join areas using ({{ run }})
{%- endmacro %}


{#- Whoever leaves one area beyond its `usual_net` moves arrives in another of its pool, and the reverse, at each sex and age. -#}
{% macro moves_balanced(stepped) -%}
    {%- set cohort = 'scenario, year, balancing_pool, sex, age' -%}
    with movers as materialized (
        select
            *,
            balancing_weight * greatest(population - communal_end, 0) as giving,
            balancing_weight * (known_internal_in + population / 100) as taking
        from {{ stepped }}
    ),

    surpluses as (
        select
            {{ cohort }},
            {{ popwarehouse.stable_sum('internal_in - internal_out - usual_net') }} as surplus,
            least(greatest(surplus, 0) / nullif({{ popwarehouse.stable_sum('giving') }}, 0), 1) as given,
            greatest(-surplus, 0) / nullif({{ popwarehouse.stable_sum('taking') }}, 0) as taken
        from movers
        where balancing_pool is not null
        group by all
    )

    select
        movers.* replace (
            internal_in + coalesce(taking * taken, 0) as internal_in,
            internal_out + coalesce(giving * given, 0) as internal_out,
            population + coalesce(taking * taken, 0) - coalesce(giving * given, 0) as population
        )
    from movers
    left join surpluses using ({{ cohort }})
{%- endmacro %}
