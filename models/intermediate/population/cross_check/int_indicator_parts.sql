{% set series = indicator_series() %}
{% set together = 'partition by year, area_code, sex, age_from, age_to' %}

with gaps as (
    select
        years.year,
        area_code,
        years.nation,
        years.doubt,
        {{ series }},
        weights.weight,
        cast(sum(changes.year - changes.from_year) as integer) as years_checked,
        max(changes.year) as last_count,
        if(bool_and(changes.is_of_everyone), years.population, arg_max(changes.population, changes.year)) as population,
        weights.weight * {{ stable_sum('changes.gap') }} as signal
    from {{ ref('int_checked_years') }} as years
    inner join {{ ref('int_indicator_changes') }} as changes using (area_code)
    inner join {{ ref('int_indicator_weights') }} as weights using (indicator)
    where changes.from_year >= years.census_year and changes.year <= years.year and changes.gap is not null
        and weights.weight > 0
    group by years.year, area_code, years.nation, years.doubt, years.population, {{ series }}, weights.weight
),

-- `agreeing` is 1 for one signal, 2 for two that are equal and 0 for two that cancel. More than two add no weight.
weighed as (
    select
        gaps.*,
        coalesce(
            pow({{ stable_sum('signal', together) }}, 2)
            / nullif({{ stable_sum('signal * signal', together) }}, 0), 0
        ) as agreeing,
        {{ stable_sum('gaps.weight', together) }} as all_weight,
        least(doubt * least(greatest(agreeing, 1), 2), most.weight) / greatest(all_weight, 1) as taken,
        taken * {{ stable_sum('signal', together) }} as change,
        -- The signals are logarithms, and together they change the people by the exponential of their sum.
        taken * signal * if(abs(change) > 1e-9, (exp(change) - 1) / change, 1) as part
    from gaps
    cross join (select {{ fitted('most_indicator_weight') }} as weight) as most
)

select
    year,
    area_code,
    {{ series }},
    last_count,
    population * {{ less_mean('part', series ~ ', year, nation') }} as people,
    case
        when sex = 'persons' and age_from = 0 and age_to = 125
            then doubt * least(all_weight, 1) * years_checked * years_checked
        else 0
    end as years_explained
from weighed
