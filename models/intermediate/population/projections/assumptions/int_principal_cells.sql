-- What all areas' patterns share is mostly a passing misfit of the schedules, so little of it goes on. Its difference
-- between the sexes does, because that is how the estimates have departed from the sexes of reported migrants.
{% set own_change %}
    (levels.years_on > 0)::integer * (
        bases.own_change - levels.workbook_weight * bases.shared_change
        - (1 - levels.workbook_weight) * (1 - {{ fitted('shared_pattern_kept') }}) * bases.shared_by_sexes
    )
{% endset %}

with cells as (
    select
        year,
        area_code,
        sex,
        age,
        case when year = areas.base_year + 1 then bases.population end as base,
        bases.base_at_risk,
        schedules.fertility,
        bases.share_of_births,
        least(schedules.risk_of_death * bases.own_mortality, 1) as risk_of_death,
        schedules.newborn_risk * bases.own_mortality as newborn_risk,
        schedules.internal_in_rate * bases.settled as internal_in_weight,
        schedules.international_in_rate * bases.settled as international_in_weight,
        schedules.internal_out_rate,
        schedules.international_out_rate,
        {% for flow in cohort_flows() %}
            0::double as known_{{ flow }},
        {% endfor %}
        greatest({{ own_change }}, 0) as own_gain,
        greatest(-{{ own_change }}, 0) / greatest(bases.base_at_risk, 1) as own_loss_rate,
        'nowcast' as correction_source,
        -- A workbook's emigrants have their ages already.
        case when levels.workbook_weight < 1 then bases.usual_immigrants end as usual_immigrants,
        bases.usual_share,
        least({{ fitted('replacement_per_move') }} * bases.internal_out_rate, {{ fitted('most_replaced') }}) as pull,
        0::double as usual_net,
        -- Until the nowcast ends, the projection is the nowcast.
        nowcast.population as known_population
    from {{ ref('int_projection_levels') }} as levels
    inner join {{ ref('int_projection_areas') }} as areas using (area_code, path_code)
    inner join {{ ref('int_projection_bases') }} as bases using (area_code, path_code)
    inner join {{ ref('int_projection_schedules') }} as schedules using (path_code, year, sex, age)
    left join (
        select
            year(quarter_end) as year,
            * exclude (quarter_end)
        from {{ ref('int_population_by_age') }}
        where month(quarter_end) = 6
    ) as nowcast using (year, area_code, sex, age)
)

{{ beside_communal('cells') }}
