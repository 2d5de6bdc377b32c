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

{% macro with_limits(table, column, name) %}
    {{ table }}.{{ column }} as {{ name }}, {{ table }}.lower_95 as {{ name }}_lower_95, {{ table }}.upper_95 as {{ name }}_upper_95
{% endmacro %}

-- An area with a gap in its counts or its population is left out of the reference, or no area would have a ratio.
create table reference_cells as
from cells
semi join (
    {% if has_reference %}
        from reference
    {% else %}
        select source_code as area_code, make_date(year::integer, {{ last_day }}) as period_end from sources where area_code = ''
    {% endif %}
) using (area_code {{ ', period_end' if not has_reference }})
qualify bool_and(events is not null and population is not null) over (partition by {{ key | join(', ') }});

{% if has_life_table %}
    create table life as {{ life_expectancies('life_cells', key) }};
{% endif %}

create table measures as
select
    {{ key | join(', ') }},
    crude.events,
    crude.population,
    {{ with_limits('crude', 'rate', 'crude_rate') }},
    {{ with_limits('direct', 'rate', 'standardised_rate') }},
    indirect.expected as expected_events,
    {{ with_limits('indirect', 'ratio', 'standardised_ratio') }},
    {% if has_life_table %}
        {{ with_limits('at_birth', 'life_expectancy', 'life_expectancy') }},
        {{ with_limits('at_65', 'life_expectancy', 'life_expectancy_at_65') }},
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
                when crude.events < 10 then 'There are under 10 events, too few for a standardised rate.'
                else 'An age band has no people, so there is no standardised rate.'
            end,
            case when indirect.expected is null and {{ has_ages }} then 'The reference has no rates to give a ratio.' end
            {% if has_life_table %}, 'There is no life expectancy, because ' || at_birth.problem || '.' {% endif %}
        )
    end as note
from ({{ crude_rates('cells', key, per, variance='variance') }}) as crude
inner join (
    select
        {{ key | join(', ') }},
        case when count(population_status) = count(*) then {{ weakest_status('population_status') }} end as population_status,
        min(denominator_problem) as denominator_problem
    from cells
    group by all
) {{ using }}
left join (
    from ({{ standardised_rates('cells', key, per, standard=standard, variance='variance') }}) where {{ has_ages }}
) as direct {{ using }}
left join (
    from ({{ standardised_ratios('cells', 'reference_cells', key, series, variance='variance') }}) where {{ has_ages }}
) as indirect {{ using }}
{% if has_life_table %}
    left join (from life where age_from = 0) as at_birth {{ using }}
    left join (from life where age_from = 65) as at_65 {{ using }}
{% endif %};

-- Deciles and quintiles are known by their codes, such as IMD-D1 and E09000033-LOCAL-Q5.
create table quantiles as
select
    *,
    regexp_extract(area_code, '^(.*-)?(IMD|LOCAL)-[DQ]') as family,
    regexp_extract(area_code, '\d+$')::integer as quantile
from measures
where regexp_full_match(area_code, '(.*-)?(IMD|LOCAL)-[DQ]\d\d?')
qualify count(*) over (partition by {{ series | join(', ') }}, family) = if(family like '%D', 10, 5);

create table rates as
with assumed as (
    select
        first_year,
        sources.area_code,
        bool_or(with_rows.year is null) as has_empty_years,
        bool_or(share < 1) as is_shared
    from sources
    inner join pools using (year)
    left join (select distinct year, area_code from counts) as with_rows
        on sources.year = with_rows.year and source_code = with_rows.area_code
    group by all
)

select
    measures.* exclude (population_status, denominator_problem, note),
    {% for name in slopes %}
        {{ with_limits(name ~ '_slopes', 'slope_index', name ~ '_slope_index') }},
    {% endfor %}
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
left join assumed using (first_year, area_code)
left join (select {{ key | join(', ') }}, family from quantiles) {{ using }}
{% for name in slopes %}
    left join ({{ slope_indices(
        'quantiles', series + ['family'], name, '(' ~ name ~ '_upper_95 - ' ~ name ~ '_lower_95) / 2 / 1.959964'
    ) }}) as {{ name }}_slopes using ({{ series | join(', ') }}, family)
{% endfor %};
