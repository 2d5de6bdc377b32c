select
    scenario,
    round,
    count(*) filter (where vote = 'agree') as agree,
    count(*) filter (where vote = 'disagree') as disagree,
    count(*) filter (where vote = 'unsure') as unsure,
    2 * agree > count(*) as has_majority,
    scenario in (
        select scenario from {{ ref('int_ssm_scenarios') }}
        where is_published
    ) as is_published,
    {{ data_origin() }} as data_origin
from {{ ref('stg_ssm_votes') }}
group by scenario, round
