{% set in_scope = "reason <> 'out_of_scope'" %}

select
    person_id,
    min(start_date) as first_visa,
    min(case when {{ in_scope }} then start_date end) as first_leave,
    max(case when {{ in_scope }} then {{ last_day_of_leave() }} end) as leave_ends,
    min(case when {{ in_scope }} then nationality end) as nationality
from {{ ref('int_visas') }}
where reject_reason is null
group by person_id
having bool_or({{ in_scope }})
