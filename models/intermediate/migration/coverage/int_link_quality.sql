{% set accepted_mass = stable_sum('case when is_accepted then probability end') %}

select
    count(*) filter (where is_accepted) as links,
    {{ setting('link_false_positive_rate') if setting('link_false_positive_rate') is not none
        else '1 - ' ~ accepted_mass ~ ' / links' }} as false_positive_rate,
    {{ setting('link_false_negative_rate') if setting('link_false_negative_rate') is not none
        else '1 - ' ~ accepted_mass ~ ' / ' ~ stable_sum('probability') }} as false_negative_rate
from {{ ref('int_person_links') }}
having links > 0
