with links as (
    select
        {{ linked_person('accepted.border_person_id') }} as border_person_id,
        min(accepted.rapid_person_id) as rapid_person_id
    from {{ ref('int_person_links') }} as accepted
    {{ with_links('accepted.border_person_id') }}
    where accepted.is_accepted
    group by all
),

-- A person's first long-term stay, or else their first stay. Leaving before it qualified makes it short.
border as (
    select
        *,
        {{ tax_year('stay_start') }} as arrival_year,
        is_long_term and not coalesce(abroad_since < qualifies_on, false) as is_settled_long_term
    from {{ border_stays() }}
    where exists (select 1 from links)
    qualify row_number() over (partition by person_id order by is_settled_long_term desc, stay_start asc) = 1
),

rapid as (
    select * from {{ ref('int_rapid_first_arrivals') }}
    where exists (select 1 from links)
),

carried as (
    select
        bool_and(has_sex) as has_sex,
        bool_and(has_age) as has_age
    from (
        {% for source in ['border', 'rapid'] %}
            select
                {{ is_carried('sex') }} as has_sex,
                {{ is_carried('birth_year') }} as has_age
            from {{ source }}
            {{ 'union all' if not loop.last }}
        {% endfor %}
    )
)

select
    coalesce(border.arrival_year, rapid.arrival_tax_year) as year,
    coalesce(border.nationality, rapid.nationality) as nationality,
    case when carried.has_sex then coalesce(border.sex, rapid.sex, 'unknown') else 'both' end as sex,
    year - 1 - coalesce(border.birth_year, rapid.birth_year) as age,
    carried.has_age,
    border.is_settled_long_term as is_long_term_at_border,
    case when rapid.person_id is not null then rapid.long_term_category is not null end as is_long_term_in_rapid,
    border.reason,
    case when border.is_emigration then {{ tax_year('border.period_end') }} end as visa_end_year,
    border.ends_by_proxy,
    rapid.departure_tax_year,
    -- Both sources have had time to classify this year's arrivals.
    year <= least(rapid_extract.latest_year - 3, {{ tax_year('border_extract.extract_date') }} - 2)
    and year >= greatest(rapid_extract.first_year, {{ tax_year('border_extract.first_month - 1') }} + 1) as is_settled,
    visa_end_year < rapid_extract.latest_year as is_departure_observable
from border
left join links on border.person_id = links.border_person_id
full join rapid on links.rapid_person_id = rapid.person_id
cross join carried
cross join {{ ref('int_rapid_extract') }} as rapid_extract
cross join {{ ref('int_border_span') }} as border_extract
