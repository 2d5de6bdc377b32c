with statuses as (
    select
        period_end,
        max(status_in_words(status, basis, false)) as status
    from sheet_denominators
    where area_code = getvariable('area') and period_type = 'mid_year'
    group by period_end
),

sexes as (
    select
        period_end,
        age_from,
        age_to,
        {% for sex in ['female', 'male'] %}
            max(population) filter (where sex = '{{ sex }}') as {{ sex }}s,
            max(lower_95) filter (where sex = '{{ sex }}') as {{ sex }}s_lower_95,
            max(upper_95) filter (where sex = '{{ sex }}') as {{ sex }}s_upper_95,
        {% endfor %}
        bool_or(is_suppressed) as is_suppressed
    from age_cells
    where area_code = getvariable('area')
    group by period_end, age_from, age_to
)

select
    year(sexes.period_end) as mid_year,
    sexes.age_from || case
        when sexes.age_to is null then ' and over'
        when sexes.age_to = sexes.age_from then ''
        else ' to ' || sexes.age_to
    end as age_group,
    statuses.status,
    round(own.people) as persons,
    round(100 * own.share, 1) as share_of_people_percent,
    round(100 * comparison.share, 1) as comparison_area_share_percent,
    {% for sex in ['female', 'male'] %}
        round({{ sex }}s) as {{ sex }}s,
        {{ sex }}s_lower_95,
        {{ sex }}s_upper_95,
    {% endfor %}
    sexes.is_suppressed
from sexes
cross join focus
inner join statuses on sexes.period_end = statuses.period_end
{% for name, code in {'own': 'area_code', 'comparison': 'comparison_code'}.items() %}
    left join age_shares as {{ name }}
        on focus.{{ code }} = {{ name }}.area_code and sexes.period_end = {{ name }}.period_end
        and sexes.age_from = {{ name }}.age_from and sexes.age_to is not distinct from {{ name }}.age_to
{% endfor %}
order by sexes.period_end, sexes.age_from
