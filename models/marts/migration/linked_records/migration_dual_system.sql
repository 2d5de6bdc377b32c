{% set accepted_mass = stable_sum('case when is_accepted then probability end') %}

-- Someone whom the border shows to be short-term is RAPID's overcount, and not a migrant whom the border missed.
with strata as (
    select
        year,
        nationality,
        sex,
        case when has_age then {{ adult_age_group('age') }} end as age_from,
        count(*) filter (where is_long_term_at_border) as in_border,
        count(*) filter (where is_long_term_in_rapid and is_long_term_at_border is not false) as in_rapid,
        count(*) filter (where is_long_term_at_border and is_long_term_in_rapid) as in_both
    from {{ ref('int_linked_arrivals') }}
    where is_settled and coalesce(age, 16) >= 16
    group by year, nationality, sex, age_from
    qualify sum(in_both) over (partition by year, nationality) > 0 and in_border + in_rapid > 0
),

link_quality as (
    select
        count(*) filter (where is_accepted) as links,
        {{ setting('link_false_positive_rate') if setting('link_false_positive_rate') is not none
            else '1 - ' ~ accepted_mass ~ ' / links' }} as false_positive_rate,
        {{ setting('link_false_negative_rate') if setting('link_false_negative_rate') is not none
            else '1 - ' ~ accepted_mass ~ ' / ' ~ stable_sum('probability') }} as false_negative_rate,
        -- Splink's own rate leaves out the pairs that it never compared.
        case when {{ setting('link_false_negative_rate') is none }} and min(probability) < 1
                then {{ fitted('unseen_link_error') }}
            else 0
        end as unseen_links
    from {{ ref('int_person_links') }}
    having links > 0
),

-- The border's own signs of counting people who did not immigrate, such as those with a second identifier.
overcounts as (
    select
        nationality,
        max(unexplained_share) as false_share,
        false_share + {{ stable_sum('either_missed_share') }} / count(*) as doubtful_share
    from {{ ref('int_record_errors') }}
    where direction = 'in'
    group by nationality
),

-- Chapman's estimator with Seber's variance, on the links corrected for linkage error.
estimates as (
    select
        *,
        least(in_both * (1 - false_positive_rate) / (1 - false_negative_rate), in_border, in_rapid) as true_links,
        greatest(in_border * (1 - coalesce(false_share, 0)), true_links) as border_migrants,
        border_migrants + (border_migrants + 1) * (in_rapid - true_links) / (true_links + 1) as estimate,
        (in_border + 1) * (in_rapid + 1) * (in_border - true_links) * (in_rapid - true_links)
        / (pow(true_links + 1, 2) * (true_links + 2))
        + pow((estimate + 1) / (true_links + 1), 2)
        * true_links
        * (false_positive_rate + false_negative_rate) as variance,
        -- Each error rate is taken as known to within half of itself, which moves all strata together.
        estimate * sqrt(
            pow(false_positive_rate / 2, 2) + pow(false_negative_rate / 2, 2) + pow(unseen_links, 2)
            + pow(coalesce(doubtful_share, 0) / 2, 2)
        ) as linkage_error
    from strata
    cross join link_quality
    left join overcounts using (nationality)
),

with_totals as (
    select
        year,
        nationality,
        case when grouping(estimates.sex) = 1 then 'total' else estimates.sex end as sex,
        age_from,
        {% for measure in ['in_border', 'in_rapid', 'in_both', 'border_migrants', 'estimate'] %}
            {{ stable_sum(measure) }} as {{ measure }},
        {% endfor %}
        sqrt({{ stable_sum('variance') }} + pow({{ stable_sum('linkage_error') }}, 2)) as standard_error,
        max(false_positive_rate) as false_positive_rate,
        max(false_negative_rate) as false_negative_rate
    from estimates
    group by year, nationality, rollup (estimates.sex, age_from)
    having grouping(estimates.sex) = grouping(age_from)
)

select
    year as tax_year_ending,
    nationality,
    sex,
    age_from,
    in_border,
    in_rapid,
    in_both,
    estimate,
    standard_error,
    greatest(estimate - 1.96 * standard_error, border_migrants) as lower_95,
    estimate + 1.96 * standard_error as upper_95,
    border_migrants / estimate as border_coverage,
    in_rapid / estimate as rapid_coverage,
    cast(false_positive_rate as double) as false_positive_rate,
    cast(false_negative_rate as double) as false_negative_rate,
    {{ data_origin() }} as data_origin
from with_totals
