{#- Each band's lowest age, and its people in 100,000 (Eurostat, 2013). -#}
{% macro european_standard_population() %}
    {% do return({
        0: 1000, 1: 4000, 5: 5500, 10: 5500, 15: 5500, 20: 6000, 25: 6000, 30: 6500, 35: 7000, 40: 7000, 45: 7000,
        50: 7000, 55: 6500, 60: 6000, 65: 5500, 70: 5000, 75: 4000, 80: 2500, 85: 1500, 90: 800, 95: 200
    }) %}
{% endmacro %}


{#- The sums that every measure starts from, for each value of `by`. Independent events are their own variance. -#}
{% macro summed_counts(counts, by, events, population, variance=none) -%}
    select
        {% for column in by %} {{ column }}, {% endfor %}
        {{ popwarehouse.complete_sum(popwarehouse.never_negative(variance or events)) }} as count_variance,
        {{ popwarehouse.complete_sum(popwarehouse.never_negative(events)) }} as events,
        {{ popwarehouse.complete_sum(popwarehouse.never_negative(population)) }} as population
    from {{ counts }}
    group by all
{%- endmacro %}


{#- One rate for each value of `by`, from a relation or a subquery in brackets that has events and population. -#}
{% macro crude_rates(counts, by=[], per=100000, events='events', population='population', variance=none) -%}
    select
        * exclude (count_variance),
        {{ per }} * events / nullif(population, 0) as rate,
        {{ popwarehouse.count_limits('events', 'count_variance', per ~ ' / nullif(population, 0)') }}
    from ({{ popwarehouse.summed_counts(counts, by, events, population, variance) }})
{%- endmacro %}


{#-
    The same, directly standardised, with Dobson's interval. `counts` also has age_from and age_to. Each value of `by`
    needs every band, even one with no events. The rate is null below `fewest_events`, and if a band has no people.
-#}
{% macro standardised_rates(
    counts, by=[], per=100000, events='events', population='population', standard=none, fewest_events=10,
    variance=none
) -%}
    {%- set standard = standard or popwarehouse.european_standard_population() -%}
    with rate_cells as (
        {{ popwarehouse.summed_counts(
            counts, by | list + ['age_from', 'coalesce(age_to + 1, 999) as next_age'], events, population, variance
        ) }}
    ),

    rate_bands as (
        select
            age_from,
            next_age,
            case
                when age_from is null or age_from not in ({{ standard | join(', ') }})
                    or next_age not in ({{ standard | join(', ') }}, 999) or next_age <= age_from
                    then error('The band from age ' || coalesce(age_from::varchar, 'null')
                        || ' does not start and end where bands of the standard population do')
                when lead(age_from) over (order by age_from, next_age) <> next_age
                    then error('The band from age ' || age_from || ' overlaps the next one, or leaves a gap before it')
                else 0 {% for age, people in standard.items() %}
                    + case when {{ age }} >= age_from and {{ age }} < next_age then {{ people }} else 0 end
                {%- endfor %}
            end::double as standard_people
        from (select distinct age_from, next_age from rate_cells)
    ),

    rate_sums as (
        select
            {% for column in by %} {{ column }}, {% endfor %}
            {{ popwarehouse.complete_sum('cells.events') }} as events,
            {{ popwarehouse.complete_sum('cells.population') }} as population,
            case
                when count(*) < (select count(*) from rate_bands)
                    then error('A rate lacks an age band that others have. Give it a row with 0 events, or use with_population')
                else list_sum(list(weight * cells.events order by age_from))
            end as weighted,
            list_sum(list(weight * weight * count_variance order by age_from)) as variance,
            count(weight * cells.events * count_variance) = count(*) as is_whole
        from (
            select
                rate_cells.*,
                {{ per }} * standard_people / (select sum(standard_people order by age_from) from rate_bands)
                / nullif(population, 0) as weight
            from rate_cells
            left join rate_bands using (age_from, next_age)
        ) as cells
        group by {{ by | join(', ') or '()' }}
    )

    select
        * exclude (weighted, variance, is_whole),
        case when is_whole and events >= {{ fewest_events }} then weighted end as rate,
        rate - least(sqrt(variance / nullif(events, 0)) * (events - {{ popwarehouse.byars_lower('events') }}), rate)
            as lower_95,
        rate + sqrt(variance / nullif(events, 0)) * ({{ popwarehouse.byars_upper('events') }} - events) as upper_95
    from rate_sums
{%- endmacro %}


{#-
    Indirect standardisation: events over those expected at the age-specific rates of `reference`, which has the same columns
    as `counts`. Those in `reference_by`, such as the period and sex, pick the rates. They are taken to be exact.
-#}
{% macro standardised_ratios(
    counts, reference, by=[], reference_by=[], events='events', population='population', variance=none
) -%}
    {%- set matched = reference_by | list + ['age_from', 'age_to'] -%}
    select
        * exclude (count_variance),
        events / nullif(expected, 0) as ratio,
        {{ popwarehouse.count_limits('events', 'count_variance', '1 / nullif(expected, 0)') }}
    from (
        select
            {% for column in by %} cells.{{ column }}, {% endfor %}
            {{ popwarehouse.complete_sum('cells.count_variance') }} as count_variance,
            {{ popwarehouse.complete_sum('cells.events') }} as events,
            {{ popwarehouse.complete_sum(
                'if(cells.population = 0, 0, cells.population * usual.events / nullif(usual.population, 0))'
            ) }} as expected
        from ({{ popwarehouse.summed_counts(counts, (by | list + matched) | unique | list, events, population, variance) }}) as cells
        left join ({{ popwarehouse.summed_counts(reference, matched, events, population) }}) as usual
            on {% for column in matched %} {{ 'and' if not loop.first }} cells.{{ column }} is not distinct from usual.{{ column }} {% endfor %}
        group by all
    )
{%- endmacro %}


{% macro never_negative(count) -%}
    case when ({{ count }}) < 0 then error('A count of events or of people is negative') else ({{ count }}) end
{%- endmacro %}
