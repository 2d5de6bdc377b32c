{% set key = 'nationality, direction, year, draw' %}

with proportions as (
    select
        {% for step in ['undetermined', 'students'] %}
            {{ stable_sum("case when adjustment = '" ~ step ~ "' then base * proportion end") }} as {{ step }}_added,
        {% endfor %}
        {% for step in ['idle', 'late_registration', 'naturalisation', 'under_16'] %}
            max(proportion) filter (where adjustment = '{{ step }}') as {{ step }}_share,
        {% endfor %}
        {{ key }}
    from {{ ref('int_applied_proportions') }}
    where source = 'rapid'
    group by {{ key }}
),

-- Each step acts on the total so far. One with no evidence adds nothing, and is_fully_adjusted says so.
steps as (
    select
        {{ key }},
        cast(counts.raw as double) as raw,
        coalesce(undetermined_added, 0) as undetermined,
        coalesce(-(counts.raw + undetermined) * idle_share, 0) as idle,
        coalesce((counts.raw + undetermined) * late_registration_share / (1 - late_registration_share), 0)
            as late_registration,
        coalesce((counts.raw + undetermined) * naturalisation_share, 0) as naturalised,
        case
            when nationality = 'british' then {{ stable_sum('naturalised', 'partition by direction, year, draw') }}
            else 0 - naturalised
        end as naturalisation,
        coalesce(students_added, 0) as students,
        counts.raw + undetermined + idle + late_registration + naturalisation + students as adults,
        coalesce(adults * under_16_share / (1 - under_16_share), 0) as under_16
    from {{ ref('int_rapid_counts') }} as counts
    cross join {{ all_draws() }}
    left join proportions using ({{ key }})
    -- Most British breaks in activity are spent at home, so the raw count alone would be several times too high.
    where case
            when nationality <> 'british' or idle_share is not null then true
            else error(
                    'british_source: rapid needs the share of breaks in activity that are spent at home. Give it in'
                    || ' migration_proportions, as idle for british ' || direction || '; see docs/migration.md'
                )
        end
)

select
    * exclude (adults, naturalised),
    adults + under_16 as total
from steps
