{% set least_probability = 0.5 %}

with supplied as (
    select
        border_person_id,
        rapid_person_id,
        min(source_file) as source_file,
        min(source_line) as source_line
    from {{ ref('stg_person_links') }}
    group by border_person_id, rapid_person_id
)

select
    border_person_id,
    rapid_person_id,
    probability,
    -- Nobody is two people, so a link must be the best for both of its ends.
    probability >= {{ least_probability }}
    and row_number() over (partition by border_person_id order by probability desc, rapid_person_id asc) = 1
    and row_number() over (partition by rapid_person_id order by probability desc, border_person_id asc) = 1
        as is_accepted
from ({{ unless_problem(ref('int_link_candidates')) }})
union all
select
    border_person_id,
    rapid_person_id,
    1 as probability,
    case
        when greatest(count(*) over (partition by border_person_id), count(*) over (partition by rapid_person_id)) = 1
            then true
        else error({{ at_source('supplied') }} || 'one of these people is also linked to someone else')
    end as is_accepted
from supplied
