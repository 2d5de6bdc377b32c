{% set in_scope = "reason <> 'out_of_scope'" %}

select
    visas.person_id,
    min(start_date) as first_visa,
    min(case when {{ in_scope }} then start_date end) as first_leave,
    -- The end of a visa says nothing about a citizen, or about someone whose other passport may need none.
    max(case
        when linked.naturalised_on is not null or linked.travels_without_leave then {{ never() }}
        when {{ in_scope }} then {{ last_day_of_leave() }}
    end) as leave_ends,
    min(case when {{ in_scope }} then nationality end) as nationality,
    -- Newcomers use their leave within three months, so older leave shows someone who came before the records began.
    bool_or({{ in_scope }} and start_date < {{ add_months('first_month', -3) }})
    and bool_or({{ in_scope }} and first_month between start_date and {{ last_day_of_leave() }}) as came_before_records
from {{ ref('int_visas') }} as visas
cross join {{ ref('int_border_extract') }}
{{ with_links('visas.person_id') }}
where reject_reason is null
group by visas.person_id
having bool_or({{ in_scope }})
