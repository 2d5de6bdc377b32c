with periods as (
    select
        period_end,
        lag(period_end) over (order by period_end) as change_since
    from {{ ref('int_lfs_weights') }}
    group by period_end
),

-- Someone who gets no new weight still counts in the figures from before.
weighted as (
    select
        domains.*,
        answers.* exclude (period_end, person_number, is_default),
        weights.weight,
        weights.cluster_id,
        people.previous_weight
    from {{ ref('int_lfs_domains') }} as domains
    inner join {{ ref('int_survey_values') }} as answers using (period_end, person_number, is_default)
    inner join {{ ref('int_lfs_sample') }} as people using (period_end, person_number)
    left join {{ ref('int_lfs_weights') }} as weights using (period_end, person_number)
    where is_default or (answers.measure, domains.breakdown) in (
            select (measures.measure, measures.breakdown) from {{ ref('int_survey_measures') }} as measures
            where not measures.is_default
        )
),

cells as (
    select
        period_end,
        is_default,
        measure,
        category,
        breakdown,
        group_name,
        sex,
        age_group,
        area_code,
        country_of_birth,
        series_id,
        group_id,
        {% for name, weight in [('estimate', 'weight'), ('previous_estimate', 'previous_weight')] %}
            {{ stable_sum(weight ~ ' * numerator') }} / case
                when count(denominator) = 0 then 1
                else nullif({{ stable_sum(weight ~ ' * denominator') }}, 0)
            end as {{ name }},

        {% endfor %}
        count(weight) filter (where numerator <> 0 or coalesce(denominator <> 0, true)) as respondents,
        count(weight) filter (where numerator <> 0) as contributors,
        count(distinct cluster_id) filter (where numerator <> 0 or coalesce(denominator <> 0, true)) = 1
            as is_one_cluster
    from weighted
    group by all
    having count(weight) > 0
)

select
    cells.*,
    periods.change_since,
    last_year.period_end as year_before
from cells
inner join periods on cells.period_end = periods.period_end
left join periods as last_year on cells.period_end = {{ quarters_after('last_year.period_end', 4) }}
