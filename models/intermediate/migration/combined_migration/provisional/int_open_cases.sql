select
    {{ case_features() }},
    cast(sum(base) as bigint) as base,
    cast(sum(events) as bigint) as events
from {{ ref('int_record_cases') }}
where rule = 'open' and {{ setting('final_year_method') == 'classifier' }}
group by all
