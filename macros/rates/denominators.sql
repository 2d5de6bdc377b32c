{#-
    A small-area table, found beside their seam. A ref to the table itself would make the method run in every project that
    works out a rate. It is none if the build has no small areas.
-#}
{% macro small_area_table(name) %}
    {% set seam = ref('int_small_area_denominators') %}
    {% do return(load_relation(seam.incorporate(path={'identifier': name})) if execute and seam is not string else none) %}
{% endmacro %}


{#- Each period_end and area_code in `wanted`, with the status of its population or else the reason that it has none. -#}
{% macro denominator_statuses(wanted, period_type) -%}
    {%- set small_areas = popwarehouse.small_area_table('int_small_area_errors') -%}
    {%- set is_year = period_type in ('calendar_year', 'financial_year') -%}
    {%- set last_months = {'quarter': '3, 6, 9, 12', 'mid_year': '6', 'calendar_year': '12', 'financial_year': '3'} -%}
    with estimated_days as (
        select area_code, quarter_end, status, false as is_small from {{ ref('int_area_quarters') }} where has_ages
        {% if small_areas %}
            union all
            select area_code, {{ popwarehouse.mid_year('year') }}, status, true from {{ small_areas }}
            where area_code not in (select area_code from {{ ref('int_population_members') }})
        {% endif %}
    ),

    needed_days as (
        select
            *,
            {{ popwarehouse.quarters_after('period_end::date', -4 if is_year else 0) }} as opening,
            year(opening) - (month(opening) < 6)::integer as first_june,
            {{ popwarehouse.year_to_june('period_end::date') }} as last_june,
            -- Small areas have only mid-years, and need those on both sides.
            if(is_small, {{ popwarehouse.mid_year('first_june') }}, opening) as needed_from,
            if(is_small, {{ popwarehouse.mid_year('last_june') }}, period_end::date) as needed_to
        from (select distinct period_end, area_code from {{ wanted }})
        left join (
            select area_code, is_small, min(quarter_end) as first_day, max(quarter_end) as last_day from estimated_days group by all
        ) using (area_code)
    ),

    explained as (
        select
            *,
            'There is no population by age for ' || {{ {
                'quarter': popwarehouse.quarter_label('period_end::date'),
                'mid_year': "'mid-' || year(period_end::date)",
                'calendar_year': "'the calendar year ' || year(period_end::date)",
                'financial_year': "'the year to March ' || year(period_end::date)",
            }[period_type] }} || '. Add the mid-' as lacking,
            ' edition of the ' || if(is_small, 'small-area', 'mid-year') || ' estimates to the inputs and build again' as remedy,
            case
                when is_small is null then 'The build has no population by age for this area or group.'
                when month(period_end::date) not in ({{ last_months[period_type] }}) or period_end::date <> last_day(period_end::date)
                    then period_end::date || ' is not the last day of a {{ period_type }}.'
                when is_small and {{ period_type == 'quarter' }} then 'Small areas have no quarterly population.'
                when needed_from < first_day then lacking || first_june || remedy
                    || '{{ ", since the year starts before the first estimate" if is_year }}.'
                when needed_to > last_day then lacking || last_june || remedy
                    || ', or set the var estimate_to to ' || {{ popwarehouse.quarter_label('needed_to') }} || ' for a forecast.'
            end as denominator_problem
        from needed_days
    )

    select
        period_end,
        explained.area_code,
        {{ popwarehouse.weakest_status('status') }} as population_status,
        denominator_problem
    from explained
    left join estimated_days
        on explained.area_code = estimated_days.area_code and denominator_problem is null
        and quarter_end between needed_from and needed_to
    group by all
{%- endmacro %}


{#- The female and male people in each of `bands`, for the rows of denominator_statuses that have a population. -#}
{% macro banded_population(statuses, period_type, bands) -%}
    {%- set wanted = '(select period_end, area_code from ' ~ statuses ~ ' where denominator_problem is null)' -%}
    select
        wanted.period_end,
        wanted.area_code,
        parts.age_from,
        {{ popwarehouse.stable_sum('members.share * parts.female') }} as female,
        {{ popwarehouse.stable_sum('members.share * parts.male') }} as male
    from {{ wanted }} as wanted
    inner join {{ ref('int_population_members') }} as members using (area_code)
    inner join (
        select
            periods.period_end,
            by_age.area_code,
            ages.age_from,
            {{ popwarehouse.stable_sum("if(sex = 'female', weight * population, 0)") }} as female,
            {{ popwarehouse.stable_sum("if(sex = 'male', weight * population, 0)") }} as male
        from ({{ popwarehouse.denominator_periods(ref('int_area_quarters')) }}) as periods
        inner join {{ ref('int_population_by_age') }} as by_age using (quarter_end)
        inner join (select age_from, unnest(range(age_from, coalesce(age_to, 125) + 1)) as age from {{ bands }}) as ages using (age)
        where period_type = '{{ period_type }}' and periods.period_end in (select period_end::date from {{ wanted }})
        group by all
    ) as parts on members.part_code = parts.area_code and wanted.period_end = parts.period_end
    group by all
    {% if popwarehouse.small_area_table('int_small_area_errors') %}
        union all
        select wanted.period_end, wanted.area_code, slice_from, female, male
        from {{ wanted }} as wanted
        inner join (
            with small_ones as (from {{ wanted }} anti join {{ ref('int_population_members') }} using (area_code)),
            {{ popwarehouse.small_area_person_years(
                '(select age_from as slice_from, coalesce(age_to, 998) as slice_to from ' ~ bands
                ~ ' where exists (from small_ones))', 'small_ones', popwarehouse.small_area_table
            ) }}
            from lived where period_type = '{{ period_type }}'
        ) using (period_end, area_code)
    {% endif %}
{%- endmacro %}


{#- A null rate explains nothing, so dbt's log says what is lacking. Only a table or view can be read ahead of its model. -#}
{% macro warn_of_missing_denominators(counts, period_type) %}
    {% if execute and counts is not string and not counts.is_cte and load_relation(counts) and load_relation(ref('int_area_quarters')) %}
        {% set problems %}
            select denominator_problem, min(area_code), count(distinct area_code) - 1
            from ({{ popwarehouse.denominator_statuses(counts, period_type) }})
            where denominator_problem is not null group by all order by all
        {% endset %}
        {% for problem, first, others in run_query(problems) %}
            {% do log('Warning: rates from ' ~ counts.identifier ~ ' are null for ' ~ first
                ~ (' and ' ~ others ~ ' more' if others) ~ '. ' ~ problem, info=true) %}
        {% endfor %}
    {% endif %}
{% endmacro %}
