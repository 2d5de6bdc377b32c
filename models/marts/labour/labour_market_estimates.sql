{% set domain = 'period_end, sex, age_group, area_code, country_of_birth' %}

-- Someone who gets no new weight still counts in the figures from before.
with weighted as (
    select
        domains.*,
        people.economic_activity,
        weights.weight,
        people.previous_weight
    from {{ ref('int_lfs_domains') }} as domains
    inner join {{ ref('int_lfs_sample') }} as people using (period_end, person_number)
    left join {{ ref('int_lfs_weights') }} as weights using (period_end, person_number)
),

measures as (
    select * from (
        values
        ('employed', 'employed', null),
        ('unemployed', 'unemployed', null),
        ('inactive', 'inactive', null),
        ('employment_rate', 'employed', ['employed', 'unemployed', 'inactive']),
        ('unemployment_rate', 'unemployed', ['employed', 'unemployed']),
        ('inactivity_rate', 'inactive', ['employed', 'unemployed', 'inactive'])
    ) as listed (measure, numerator, denominator)
),

estimates as (
    select
        {{ domain }},
        measure,
        {% for name, weight in [('estimate', 'weight'), ('previous_estimate', 'previous_weight')] %}
            {{ stable_sum('case when economic_activity = numerator then ' ~ weight ~ ' else 0 end') }} / case
                when denominator is null then 1
                else nullif({{ stable_sum('case when economic_activity in denominator then ' ~ weight ~ ' end') }}, 0)
            end as {{ name }},

        {% endfor %}
        count(weight) filter (where economic_activity = numerator) as respondents
    from weighted
    cross join measures
    group by {{ domain }}, measure, denominator
    having count(weight) > 0
),

errors as (
    select
        cast(period_end as date) as period_end,
        cast(columns(* exclude (period_end, standard_error)) as varchar),
        standard_error
    from {{ ref('int_lfs_standard_errors') }}
)

select
    period_end,
    sex,
    age_group,
    area_code,
    country_of_birth,
    measure,
    estimate,
    -- With nobody in the sample there is no measure of the error, which is not the same as no error.
    case when respondents > 0 then errors.standard_error end as standard_error,
    previous_estimate,
    estimate - previous_estimate as revision,
    respondents,
    {{ data_origin() }} as data_origin
from estimates
left join errors using ({{ domain }}, measure)
