with cells as (
    select
        nationality,
        is_long_term_at_border,
        is_long_term_in_rapid,
        count(*) as people,
        people / sum(people) over (partition by nationality) as share
    from {{ ref('int_linked_arrivals') }}
    where is_settled and is_long_term_at_border is not null and is_long_term_in_rapid is not null
    group by nationality, is_long_term_at_border, is_long_term_in_rapid
),

agreement as (
    select
        {% for name, is_counted in {
            'agreement': 'is_long_term_at_border = is_long_term_in_rapid',
            'border': 'is_long_term_at_border', 'rapid': 'is_long_term_in_rapid'
        }.items() %}
            sum(if({{ is_counted }}, people, 0)) over nationals / sum(people) over nationals as {{ name }},
        {% endfor %}
        *
    from cells
    window nationals as (partition by nationality)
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
