-- Any fact, from its lowest rows (`parts`) and each period's total (`headline`).
{% set period = (within + ['period_end']) | join(', ') %}
create table {{ name }} as
with parts as not materialized (
    select {{ period }}, {{ (codes + measures) | join(', ') }}, status, is_suppressed  -- noqa: LT09
    from ({{ parts }})
    where {{ measures[0] }} is not null or is_suppressed
),

-- A period with fewer rows than the others covers only some people, so its sum would mislead.
whole_periods as (
    select {{ period }}
    from parts
    group by {{ period }}
    qualify count(*) = max(count(*)) over () or {{ may_lack_rows | lower }}
)

select * from parts
where ({{ period }}) in (select {{ period }} from whole_periods);

insert into {{ name }} by name
with remainders as (
    select
        {% for measure in measures %}
            any_value(headline.{{ measure }}) - coalesce(sum(parts.{{ measure }}), 0) as {{ measure }},
        {% endfor %}
        {{ period }}
    from {{ name }} as parts
    inner join ({{ headline }}) as headline using ({{ period }})
    group by {{ period }}
)

select
    {{ period }},
    {% for code in codes %}
        'unallocated' as {{ code }},
    {% endfor %}
    -- Adding zero turns a negative zero into a plain one.
    {% for measure in measures %}
        round({{ measure }}, 6) + 0 as {{ measure }},
    {% endfor %}
    false as is_suppressed
from remainders
where greatest(abs({{ measures | join('), abs(') }})) > 0.001
order by {{ period }};
