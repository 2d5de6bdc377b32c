{% set recent_years = 2 %}
{#- A gap within this many standard errors is put down to chance. -#}
{% set standard_errors_of_chance = 2 %}

-- Two things can show that a proportion is drifting. The first is its outcomes in the years that have them.
with outcomes as (
    select
        series,
        'outcomes' as shown_by,
        year,
        proportion,
        sample_size,
        1 as effect_on_proportion,
        row_number() over (partition by series order by year desc) <= {{ recent_years }} as is_recent
    from {{ ref('int_proportion_evidence') }}
    where year is not null
),

border_years as (
    select
        {{ proportion_series('evidence', "'earlier_years'") }} as series,
        year,
        max(direction) as direction,
        sum(people) as people,
        {{ stable_sum('base') }} as people_weighted_by_whereabouts,
        max(usual_rate) as usual_rate,
        max(unexplained_variance) as unexplained_variance,
        bool_and(events is null) as is_final_year
    from {{ ref('int_standardised_evidence') }} as evidence
    where source = 'border' and usual_rate is not null and category <> 'all'
    group by series, year
),

-- The second is where people are. The final year has no outcomes, but shows how many have gone, as earlier years did.
whereabouts as (
    select
        series,
        'whereabouts' as shown_by,
        year,
        people_weighted_by_whereabouts / people * usual_rate as proportion,
        people as sample_size,
        -- Departures that have begun are mostly settled, so only the part of them that is still open can drift.
        case when direction = 'in' then {{ fitted('shift_per_early_leaver') }} else unexplained_variance end
        * people / nullif(people_weighted_by_whereabouts, 0) as effect_on_proportion,
        is_final_year as is_recent
    from border_years
),

recent_and_earlier as (
    select
        series,
        shown_by,
        max(year) as year,
        count_if(is_recent) as recent_years,
        count_if(not is_recent) as earlier_years,
        {{ stable_sum('case when is_recent then proportion end') }} / recent_years as recent,
        {{ stable_sum('case when not is_recent then proportion end') }} / earlier_years as earlier,
        {{ stable_sum('case when not is_recent then proportion * proportion end') }} as earlier_squares,
        {{ stable_sum('1 / sample_size') }} as inverse_sample_sizes,
        max(effect_on_proportion) filter (where is_recent) as effect_on_proportion
    from (
        select * from outcomes
        union all
        select * from whereabouts
    )
    group by series, shown_by
    having earlier_years >= 2 and recent_years > 0
),

-- A year varies by what chance gives, or by the earlier years' own spread if that is more.
gaps as (
    select
        *,
        recent - earlier as gap,
        (recent + earlier) / 2 as middle,
        middle * (1 - middle) * inverse_sample_sizes / (recent_years + earlier_years) as chance_variance,
        (earlier_squares - earlier_years * earlier * earlier) / (earlier_years - 1) as earlier_variance,
        greatest(chance_variance, earlier_variance, 1e-12) * (1 / recent_years + 1 / earlier_years) as gap_variance
    from recent_and_earlier
)

select
    series,
    shown_by,
    year,
    recent,
    earlier,
    gap / sqrt(gap_variance) as standard_errors,
    -- What chance cannot explain is taken as drift that may go on.
    effect_on_proportion * sqrt(greatest(pow(gap, 2) - {{ standard_errors_of_chance ** 2 }} * gap_variance, 0))
        as drift
from gaps
