{#-
    A subquery that sets counts beside their denominators. `counts` has period_end, area_code, sex, age and events, and the
    columns in `by`. A count with no row is 0, so each area gets every period, both sexes and every age band that its values
    of `by` have anywhere. Where there is no estimate, the population is null and denominator_problem says what to add.
-#}
{% macro with_population(counts, period_type, by=[], events='events', age='age', bands=none, events_per_person=none) -%}
    {%- if period_type not in ('quarter', 'mid_year', 'calendar_year', 'financial_year') -%}
        {%- do exceptions.raise_compiler_error('period_type is ' ~ period_type ~ ': expected quarter, mid_year, calendar_year or financial_year') -%}
    {%- endif -%}
    {%- set further = by | reject('in', ['period_end', 'area_code', 'sex']) | unique | list -%}
    {%- set key = ['period_end', 'area_code', 'sex'] + further -%}
    {%- set top_age = '(select min(top_age) from ' ~ ref('int_mid_year_totals') ~ ')' -%}
    {%- if not bands -%}
        {%- set top_age = 'least(' ~ top_age ~ ', ' ~ popwarehouse.unmarked_open_age(counts, events, age) ~ ')' -%}
    {%- endif -%}
    {%- do popwarehouse.warn_of_missing_denominators(counts, period_type) -%}
    (
        with population_bands as materialized (
            {{ popwarehouse.age_groups(bands or range(0, 95, 5) | list, top_age) }}
        ),

        banded_events as materialized (
            select
                {% for column in key %} counted.{{ column }}, {% endfor %}
                case
                    when counted.sex is null or counted.sex not in ('female', 'male', 'persons')
                        then error('sex is ' || coalesce(counted.sex, 'null') || ': expected female, male or persons')
                    when counted.{{ age }} >= 126
                        then error('An age is ' || counted.{{ age }} || ': expected 0 to 125. Leave out rows whose age is not known')
                    else coalesce(population_bands.age_from, error('An age is missing, or lies below the first band'))
                end as age_from,
                {% if events_per_person %}
                    {#- Someone with k events adds k squared to the variance, which is k for each event. -#}
                    {{ popwarehouse.complete_sum(
                        'case when counted.' ~ events ~ ' = 0 then 0 when counted.' ~ events_per_person
                        ~ " < 1 then error('events_per_person is below 1') else counted." ~ events
                        ~ ' * counted.' ~ events_per_person ~ ' end'
                    ) }} as variance,
                {% endif %}
                {{ popwarehouse.complete_sum(popwarehouse.never_negative('counted.' ~ events)) }} as events
            from {{ counts }} as counted
            left join population_bands
                on floor(counted.{{ age }}) between population_bands.age_from and coalesce(population_bands.age_to, 999)
            group by all
        ),

        counted_series as (
            select distinct
                {{ key | join(', ') }},
                struct_pack(is_persons := sex = 'persons' {% for column in further %}, by_{{ loop.index }} := {{ column }} {% endfor %}) as kind
            from banded_events
        ),

        every_series as materialized (
            select periods.period_end, areas.area_code, sexes.sex {% for column in further %}, areas.{{ column }} {% endfor %}
            from (select distinct * exclude (period_end, sex) from counted_series) as areas
            inner join (select distinct kind, period_end from counted_series) as periods on areas.kind is not distinct from periods.kind
            inner join (select distinct kind, sex from counted_series) as sexes on areas.kind is not distinct from sexes.kind
        ),

        wanted_periods as materialized ({{ popwarehouse.denominator_statuses('every_series', period_type) }}),

        banded_people as (
            {{ popwarehouse.banded_population('wanted_periods', period_type, 'population_bands') }}
        )

        select
            wanted.*,
            population_bands.age_from,
            population_bands.age_to,
            case when banded_events.age_from is null then 0 else banded_events.events end as events,
            case wanted.sex when 'female' then female when 'male' then male else female + male end as population,
            {% if events_per_person %}
                case when banded_events.age_from is null then 0 else banded_events.variance end as variance,
            {% endif %}
            wanted_periods.population_status,
            wanted_periods.denominator_problem
        from every_series as wanted
        cross join population_bands
        left join banded_events
            on population_bands.age_from = banded_events.age_from
            {% for column in key %} and wanted.{{ column }} is not distinct from banded_events.{{ column }} {% endfor %}
        left join wanted_periods on wanted.period_end = wanted_periods.period_end and wanted.area_code = wanted_periods.area_code
        left join banded_people
            on wanted.period_end = banded_people.period_end and wanted.area_code = banded_people.area_code
            and population_bands.age_from = banded_people.age_from
        -- With neither a count nor an estimate, the area is no part of that period.
        qualify wanted_periods.population_status is not null
            or count(banded_events.age_from) over (partition by wanted.period_end, wanted.area_code) > 0
    )
{%- endmacro %}


{#-
    85 if the counts stop there with a heap, and otherwise null. Tables often end at "85 and over" and lose the words, but ten
    events at 85, more than at 83 and 84 together, with none above, are no single year's.
-#}
{% macro unmarked_open_age(counts, events='events', age='age') -%}
    (
        select case
            when max(counted.{{ age }}) = 85 and count(*) filter (where counted.{{ age }} between 80 and 84) > 0
                and sum(counted.{{ events }}) filter (where counted.{{ age }} = 85)
                > greatest(9, sum(counted.{{ events }}) filter (where counted.{{ age }} in (83, 84)))
                then 85
        end
        from {{ counts }} as counted
    )
{%- endmacro %}
