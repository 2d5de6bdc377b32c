with cells as (
    select
        nationality,
        is_long_term_at_border,
        is_long_term_in_rapid,
        count(*) as people,
        people / sum(people) over (partition by nationality) as share,
        sum(people) over (partition by nationality, is_long_term_at_border)
        / sum(people) over (partition by nationality)
            as border_share,
        sum(people) over (partition by nationality, is_long_term_in_rapid) / sum(people) over (partition by nationality)
            as rapid_share
    from {{ ref('int_linked_arrivals') }}
    where is_settled and is_long_term_at_border is not null and is_long_term_in_rapid is not null
    group by nationality, is_long_term_at_border, is_long_term_in_rapid
),

agreement as (
    select
        *,
        {{ stable_sum(
            'share * cast(is_long_term_at_border = is_long_term_in_rapid as integer)', 'partition by nationality'
        ) }}
            as agreement,
        coalesce(max(border_share) filter (where is_long_term_at_border) over (partition by nationality), 0) as border,
        coalesce(max(rapid_share) filter (where is_long_term_in_rapid) over (partition by nationality), 0) as rapid
    from cells
)

select
    nationality,
    is_long_term_at_border,
    is_long_term_in_rapid,
    cast(people as double) as people,
    share,
    agreement,
    1 - (1 - agreement) / nullif(border * (1 - rapid) + rapid * (1 - border), 0) as kappa,
    {{ data_origin() }} as data_origin
from agreement
