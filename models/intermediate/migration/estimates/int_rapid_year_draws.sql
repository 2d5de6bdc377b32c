with proportions as (
    select
        {% for step in ['undetermined', 'students'] %}
            {{ stable_sum("case when adjustment = '" ~ step ~ "' then base * proportion end") }} as {{ step }}_added,
        {% endfor %}
        {% for step in ['late_registration', 'naturalisation', 'under_16'] %}
            max(proportion) filter (where adjustment = '{{ step }}') as {{ step }}_share,
        {% endfor %}
        nationality,
        direction,
        year,
        draw
    from {{ ref('int_applied_proportions') }}
    where source = 'rapid'
    group by nationality, direction, year, draw
),

-- Each step acts on the total so far. One with no evidence adds nothing, and is_fully_adjusted says so.
steps as (
    select
        nationality,
        direction,
        year,
        draw,
        cast(counts.raw as double) as raw,
        coalesce(undetermined_added, 0) as undetermined,
        coalesce((counts.raw + undetermined) * late_registration_share / (1 - late_registration_share), 0)
            as late_registration,
        coalesce(-(counts.raw + undetermined) * naturalisation_share, 0) as naturalisation,
        coalesce(students_added, 0) as students,
        counts.raw + undetermined + late_registration + naturalisation + students as adults,
        coalesce(adults * under_16_share / (1 - under_16_share), 0) as under_16
    from {{ ref('int_rapid_counts') }} as counts
    cross join {{ all_draws() }}
    left join proportions using (nationality, direction, year, draw)
)

select
    * exclude (adults),
    adults + under_16 as total
from steps
