{#- `rates`: every measure side by side, with the reason for each blank. -#}
{% set series = by + ['first_year', 'sex'] %}
{% set key = series + ['area_code'] %}
{% set using = 'using (' ~ key | join(', ') ~ ')' %}
{% set slopes = ['standardised_rate'] + (['life_expectancy'] if has_life_table else []) %}

{% set standard = {} %}
{% for age, people in european_standard_population().items() if cuts_standard %}
    {#- Bands such as 16 to 64 cut the standard's, whose people are then spread evenly. -#}
    {% set width = (loop.nextitem[0] - age) if not loop.last else 1 %}
    {% for single in range(age, age + width) %}{% do standard.update({single: people / width}) %}{% endfor %}
{% endfor %}

{% set mothers = {50: 0} %}
{% for age in range(15, 50) %}{% do mothers.update({age: 1}) %}{% endfor %}
{% set graded = 'standardised_rate' if has_ages else 'crude_rate' %}

{% macro with_limits(table, column, name) %}
    {{ table }}.{{ column }} as {{ name }}, {{ table }}.lower_95 as {{ name }}_lower_95, {{ table }}.upper_95 as {{ name }}_upper_95
{% endmacro %}

{% macro verdict(level) %}
    case when lower_{{ level }} > 1 then 'higher' when upper_{{ level }} < 1 then 'lower' when ratio is not null then 'similar' end
{% endmacro %}

{% macro log_error(name) %} (ln(nullif({{ name }}_upper_95, 0)) - ln(nullif({{ name }}_lower_95, 0))) / 2 / 1.959964 {% endmacro %}

{% for name in ['cells', 'life_cells'] %}
    create or replace view aged_{{ name }} as
    select {{ name }}.* replace (if(ageless.area_code is null, events, null) as events)
    from {{ name }} left join ageless using ({{ (by + ['first_year', 'area_code']) | join(', ') }});
{% endfor %}

{% if not rated %}
    -- An area with a gap in its counts or its population is left out of the reference, or no area would have a ratio.
    create or replace table reference_cells as
    from aged_cells
    semi join (
        {% if has_reference %}
            from reference
        {% else %}
            select source_code as area_code, make_date(year::integer, {{ last_day }}) as period_end from sources where area_code = ''
        {% endif %}
    ) using (area_code {{ ', period_end' if not has_reference }})
    qualify bool_and(events is not null and population is not null) over (partition by {{ key | join(', ') }});

    create or replace table expected as
    select {{ key | join(', ') }}, expected from ({{ standardised_ratios('cells', 'reference_cells', key, series) }});
{% endif %}

{% if has_life_table %}
    create or replace table life as {{ life_expectancies('aged_life_cells', key) }};
{% endif %}

create or replace table compared as
select
    *,
    events / nullif(expected, 0) as ratio,
    {% for level in ['95', '99_8'] %} {{ count_limits('events', 'count_variance', '1 / nullif(expected, 0)', level) }}, {% endfor %}
from ({{ summed_counts('cells', key, 'events', 'population', 'variance') }})
left join expected {{ using }};

create or replace table measures as
select
    {{ key | join(', ') }},
    crude.events,
    crude.population,
    {{ with_limits('crude', 'rate', 'crude_rate') }},
    {{ with_limits('direct', 'rate', 'standardised_rate') }},
    indirect.expected as expected_events,
    {{ with_limits('indirect', 'ratio', 'standardised_ratio') }},
    indirect.lower_99_8 as standardised_ratio_lower_99_8,
    indirect.upper_99_8 as standardised_ratio_upper_99_8,
    verdicts.* exclude ({{ key | join(', ') }}),
    {% if has_life_table %}
        {{ with_limits('at_birth', 'life_expectancy', 'life_expectancy') }},
        {{ with_limits('at_65', 'life_expectancy', 'life_expectancy_at_65') }},
    {% endif %}
    {% if are_births %}
        {{ with_limits('general', 'rate', 'general_fertility_rate') }},
        {{ with_limits('total', 'rate', 'total_fertility_rate') }},
    {% endif %}
    population_status,
    denominator_problem,
    case
        when denominator_problem is not null then denominator_problem
        when crude.events is null then 'A count that this needs is blank, suppressed or not in the file.'
        else concat_ws(
            ' ',
            case
                when direct.rate is not null or not {{ has_ages }} then null
                when ageless.area_code is not null then 'Some of its counts have no ages, so there is no standardised rate.'
                when crude.events < 10 then 'There are under 10 events, too few for a standardised rate.'
                else 'An age band has no people, so there is no standardised rate.'
            end,
            case when funnel_expected is null then 'The reference has no rates to give a ratio.' end
            {% if has_life_table %}, 'There is no life expectancy, because ' || at_birth.problem || '.' {% endif %}
        )
    end as note
from ({{ crude_rates('cells', key, per, variance='variance') }}) as crude
inner join (
    select
        {{ key | join(', ') }},
        case when count(population_status) = count(*)
            then {{ weakest_status('population_status') if own_by is none else "'supplied'" }} end as population_status,
        min(denominator_problem) as denominator_problem
    from cells
    group by all
) {{ using }}
inner join (
    select
        {{ key | join(', ') }},
        {{ verdict('95') }} as comparison_95,
        {{ verdict('99_8') }} as comparison_99_8,
        expected as funnel_expected,
        count_variance as funnel_variance
    from compared
) as verdicts {{ using }}
left join ageless using ({{ (by + ['first_year', 'area_code']) | join(', ') }})
left join (
    from ({{ standardised_rates('aged_cells', key, per, standard=standard, variance='variance') }}) where {{ has_ages }}
) as direct {{ using }}
left join (from compared where {{ is_standardised }}) as indirect {{ using }}
{% if has_life_table %}
    left join (from life where age_from = 0) as at_birth {{ using }}
    left join (from life where age_from = 65) as at_65 {{ using }}
{% endif %}
{% if are_births %}
    left join (
        {{ crude_rates('(from compared inner join women ' ~ using ~ ')', key, 1000, population='women', variance='count_variance') }}
    ) as general {{ using }}
    -- The sum of the rates at each age is a standardised rate, in which each of the 35 ages has one woman.
    left join (
        from ({{ standardised_rates(
            'aged_cells', key, 35, standard=mothers, variance='variance'
        ) }})
        where {{ has_fertility_bands }}
    ) as total {{ using }}
{% endif %};

-- Deciles and quintiles are known by their codes, such as IMD-D1 and E09000033-LOCAL-Q5.
create or replace table quantiles as
select
    *,
    regexp_extract(area_code, '^(.*-)?(IMD|LOCAL)-[DQ]') as family,
    regexp_extract(area_code, '\d+$')::integer as quantile
from measures
where regexp_full_match(area_code, '(.*-)?(IMD|LOCAL)-[DQ]\d\d?')
qualify count(*) over (partition by {{ series | join(', ') }}, family) = if(family like '%D', 10, 5);

create or replace table rates as
with assumed as (
    select
        {% for column in by %} kinds.{{ column }}, {% endfor %}
        first_year,
        sources.area_code,
        bool_or(with_rows.year is null) as has_empty_years,
        bool_or(share < 1) as is_shared
    from sources
    inner join pools using (year)
    cross join (select distinct {{ (by + ['true']) | join(', ') }} from counts) as kinds
    left join (select distinct {{ (by + ['year', 'area_code']) | join(', ') }} from counts) as with_rows
        on sources.year = with_rows.year and source_code = with_rows.area_code
        {% for column in by %} and kinds.{{ column }} = with_rows.{{ column }} {% endfor %}
    group by all
)

select
    measures.* exclude (population_status, denominator_problem, note),
    {% for name in slopes %}
        {{ with_limits(name ~ '_slopes', 'slope_index', name ~ '_slope_index') }},
    {% endfor %}
    case when standardised_rate_slope_index is not null then '{{ slope }}' end as rate_slope_index_form,
    deprivation_ratio,
    deprivation_ratio / exp(1.959964 * log_error) as deprivation_ratio_lower_95,
    deprivation_ratio * exp(1.959964 * log_error) as deprivation_ratio_upper_95,
    case when family is not null then '{{ graded }}' end as deprivation_ratio_of,
    measures.population_status,
    measures.denominator_problem,
    nullif(concat_ws(
        ' ',
        nullif(measures.note, ''),
        case when has_empty_years then 'It takes in an area and year with no rows, as no events.' end,
        case when is_shared then 'An area that it divides gives the same share of its events as of its people.' end
    ), '') as note,
    family,
    area_name,
    geography
from measures
inner join places using (area_code)
left join assumed using ({{ (by + ['first_year', 'area_code']) | join(', ') }})
left join (select {{ key | join(', ') }}, family from quantiles) {{ using }}
left join (
    select
        {{ series | join(', ') }},
        family,
        arg_min_null({{ graded }}, quantile) / nullif(arg_max_null({{ graded }}, quantile), 0) as deprivation_ratio,
        sqrt(pow(arg_min_null({{ log_error(graded) }}, quantile), 2) + pow(arg_max_null({{ log_error(graded) }}, quantile), 2)) as log_error
    from quantiles
    group by all
) using ({{ series | join(', ') }}, family)
{% for name in slopes %}
    {% set is_log = slope == 'log' and name == 'standardised_rate' %}
    {% set error = log_error(name) if is_log else '(' ~ name ~ '_upper_95 - ' ~ name ~ '_lower_95) / 2 / 1.959964' %}
    left join ({{ slope_indices('quantiles', series + ['family'], name, error, is_log=is_log) }}) as {{ name }}_slopes
        using ({{ series | join(', ') }}, family)
{% endfor %};
