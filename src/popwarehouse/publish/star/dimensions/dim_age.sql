with bands as (
    select distinct
        band,
        age_from,
        age_to
    from population_denominators
),

-- A band has its own limits. Any other code gives them as 5-9, 90+ or 0.
parsed as (
    select
        code,
        regexp_extract(code, '^(\d{1,3})(\+|-(\d{1,3}))?$', ['first', 'rest', 'last']) as found,
        if(found['rest'] = '', found['first'], found['last']) as last_in_code,
        if(band is null, try_cast(found['first'] as integer), bands.age_from) as age_from,
        if(band is null, try_cast(last_in_code as integer), bands.age_to) as age_to
    from ({{ used }})
    left join bands on code = band
),

fact_groups as (
    {% for name in ['population_estimates', 'small_area_population'] %}
        select distinct
            age_group,
            age_from,
            age_to
        from {{ name }}
        {{ 'union distinct' if loop.first }}
    {% endfor %}
),

-- Five-year groups have no edge at 16, so the facts are split at their nearest edge, which the label names.
fact_edges as (
    select
        first(age_from order by abs(age_from - 16), age_from)
        filter (where age_from between 15 and 20) as first_working,
        first(age_from order by abs(age_from - 65), age_from)
        filter (where age_from between 60 and 70) as first_older,
        (select list(fact_groups.age_group) from fact_groups) as fact_codes
    from fact_groups as edges
    where not exists (
            select 1 from fact_groups as spans
            where edges.age_from between spans.age_from + 1 and coalesce(spans.age_to, 999)
        )
),

staged as (
    select
        parsed.*,
        coalesce(special_label(code, 'ages'), age_span(age_from, age_to), code) as age_label,
        age_from - age_from % 10 as decade,
        list_contains(fact_codes, code) as is_in_facts,
        if(is_in_facts, first_working, 16) as working_from,
        if(is_in_facts, first_older, 65) as older_from
    from parsed
    cross join fact_edges
)

select
    code as age_group,
    age_label,
    age_from,
    age_to,
    case when age_to <= decade + 9 then age_span(decade, decade + 9) else age_label end as ten_year_group,
    case
        when age_to < 65 then 'Aged under 65'
        when age_from >= 65 then 'Aged 65 and over'
        else age_label
    end as broad_group,
    case
        when age_to < working_from then 'Children (0 to ' || (working_from - 1) || ')'
        when age_from >= working_from and age_to < older_from
            then 'Working age (' || working_from || ' to ' || (older_from - 1) || ')'
        when age_from >= older_from then 'Older people (' || older_from || ' and over)'
        else age_label
    end as life_stage
from staged
order by age_from, age_to, code
