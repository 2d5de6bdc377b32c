with grid as (
    select *
    from (
        select distinct
            area_code,
            sex,
            age
        from {{ ref('stg_account_stocks') }}
    ) as cells
    cross join (
        select cast(unnest(range(min(year) - 1, max(year) + 1)) as integer) as year from {{ ref('stg_account_flows') }}
    ) as years
)

-- Weighting each source by its precision gives the same fit as keeping the sources apart.
select
    year,
    area_code,
    sex,
    age,
    {% for measure in ['population', 'in', 'out'] %}
        {% set precision = "case when measure = '" ~ measure ~ "' then pow(standard_error, -2) end" %}
        list_sum(list({{ precision }} order by source)) as {{ measure }}_precision,
        list_sum(list(people * {{ precision }} order by source)) / {{ measure }}_precision as {{ measure }}_figure,
    {% endfor %}
    coalesce(max(people) filter (where measure = 'births'), 0) as births,
    coalesce(max(people) filter (where measure = 'deaths'), 0) as deaths,
    births - deaths as natural_change
from grid
left join {{ ref('int_account_figures') }} using (year, area_code, sex, age)
group by year, area_code, sex, age
