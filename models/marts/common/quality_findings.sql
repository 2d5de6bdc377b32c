with found as (
    {% for name in [
        'total', 'age', 'flow', 'projection', 'small_area', 'migration', 'record', 'labour', 'survey', 'census'
    ] %}
        select * from {{ ref('int_' ~ name ~ '_findings') }}
        {{ 'union all by name' if not loop.last }}
    {% endfor %}
)

select
    found.subject,
    found.check_name,
    found.severity,
    found.area_code,
    found.period_end,
    found.breakdown,
    found.value,
    found.expected_low,
    found.expected_high,
    found.message,
    (
        select first(accepted.reason order by accepted.area_code, accepted.period_end)
        from {{ ref('stg_accepted_findings') }} as accepted
        where {{ accepts('accepted', 'found') }}
    ) as accepted_because,
    {{ data_origin() }} as data_origin
from found
