select
    census_year,
    sex,
    age_from,
    {{ ls_age_group() }} as age_group,
    {% for part, members, rate in [
        ('continuing', 'continuing', 'continuing'), ('first_found', 'first_found', 'continuing'),
        ('immigrant', 'immigrants', 'immigrant'), ('birth', 'births', 'birth')
    ] %}
        {{ members }}_at_risk,
        {{ members }}_at_risk * coalesce({{ rate }}_rate, 0) as {{ part }}_attrition,
    {% endfor %}
    continuing_rate,
    immigrant_rate,
    birth_rate,
    expected_members,
    found,
    implied_response_rate,
    is_base as is_base_decade,
    share_of_exits < 1 as has_incomplete_events,
    counts_source,
    {{ data_origin() }} as data_origin
from {{ ref('int_ls_attrition') }}
