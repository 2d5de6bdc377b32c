-- What changes each area after its latest official estimate: to the projection's end, or else the last forecast year.
-- A sum is null if any year's figure is hidden or unknown.
{% set flows = {
    'births': 'births', 'deaths': 'deaths', 'internal': 'net_internal_migration',
    'international': 'net_international_migration', 'other': 'other_change'
} %}
{% set moves = ['internal_in', 'internal_out', 'international_in', 'international_out'] %}

with moves as (
    select
        area_code,
        {% for move in moves %}
            if(count({{ move }}) = 4, sum({{ move }}), null) as {{ move }},
        {% endfor %}
        year(quarter_end + interval 6 month) as year
    from population_components
    group by all
),

projected as (
    select * from population_projection_components
    semi join report_areas using (area_code)
    where scenario = 'principal'
),

years as (
    select * from projected
    union all by name
    select * from report_years
    left join moves using (area_code, year)
    anti join projected using (area_code)
    anti join small_areas using (area_code)
    qualify year > max(if(status = 'Official', year, null)) over (partition by area_code)
        and count(flow_status) over (partition by area_code) > 0
)

select
    area_code,
    min(year) - 1 as first_year,
    max(year) as last_year,
    {% for name, flow in flows.items() %}
        if(count({{ flow }}) = count(*), round(sum({{ flow }}))::bigint, null) as {{ name }},
    {% endfor %}
    {% for move in moves %}
        if(count({{ move }}) = count(*), round(avg({{ move }}))::bigint, null) as {{ move }},
    {% endfor %}
    round(arg_min_null(total_fertility_rate, year), 2) as first_fertility,
    round(arg_max_null(total_fertility_rate, year), 2) as last_fertility
from years
group by area_code
order by area_code
