with rate_scenarios (run, male_factor, female_factor) as (
    values
        ('as_measured', 1.0, 1.0),
        ('all_10_percent_lower', 0.9, 0.9),
        ('all_10_percent_higher', 1.1, 1.1),
        ('male_10_percent_lower', 0.9, 1.0),
        ('male_10_percent_higher', 1.1, 1.0)
),

-- The base decade's losses were observed. What is in doubt is whether its rates held afterwards.
cells as (
    select
        rate_scenarios.run,
        case when cells.is_base then 1 when cells.sex = 'male' then male_factor else female_factor end as factor,
        {% for rate in ['continuing_rate', 'immigrant_rate', 'birth_rate'] %}
            least(coalesce(cells.{{ rate }}, 0) * factor, 1) as {{ rate }},
        {% endfor %}
        cells.* exclude (run, continuing_rate, immigrant_rate, birth_rate)
    from {{ ref('int_ls_cells') }} as cells
    cross join rate_scenarios
),

weighted as (
    select
        *,
        unnest(['as_set', 'halved', 'full_where_weighted', 'full_at_all_ages']) as weights,
        unnest([ls_weight, ls_weight / 2, ceil(ls_weight), 1]) as weight
    from ({{ ls_sex_ratios('(' ~ attrition_chain('cells') ~ ')') }})
)

select
    census_year,
    run as base_rates,
    weights,
    age_from,
    {{ ls_age_group() }} as age_group,
    ls_sex_ratio,
    {{ weighted_shortfall('weight') }} as male_adjustment,
    100 * (estimated_men + male_adjustment) / nullif(estimated_women, 0) as target_sex_ratio,
    {{ data_origin() }} as data_origin
from weighted
