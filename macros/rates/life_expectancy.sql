{#-
    Period life expectancy at the start of each age band, from deaths of all causes, by Chiang's second method. Those who die
    in the first band live a tenth of it, and others half of theirs. The variance has Silcocks's term for the open band, which
    Chiang took to have none. Where a figure would not be sound it is null, and `problem` says why.
-#}
{% macro life_expectancies(counts, by=[], events='events', population='population') -%}
    {%- set table = 'partition by ' ~ (by | join(', ') or 'true') -%}
    {%- set onward = table ~ ' order by age_from rows between current row and unbounded following' -%}
    with life_bands as (
        select
            *,
            age_to + 1 - age_from as width,
            if(age_from = 0, 0.1, 0.5)::double as part_lived,
            events / nullif(population, 0) as death_rate,
            least(width * death_rate / (1 + width * (1 - part_lived) * death_rate), 1) as dying,
            case
                when (age_to + 1) is distinct from lead(age_from) over ({{ table }} order by age_from)
                    then error('Life expectancy needs bands with no gap or overlap, of which the last is open-ended')
                when bool_or(events is null or population is null) over whole then 'a count or a population is missing'
                when {{ popwarehouse.stable_sum('population', table) }} <= 5000 then 'there are 5,000 person-years or fewer'
                when bool_or(population = 0) over whole then 'an age band has no people'
                when bool_or(events > population) over whole then 'an age band has more deaths than people'
                when bool_or(age_to is null and events = 0) over whole then 'the oldest age band has no deaths'
            end as unsound
        from ({{ popwarehouse.summed_counts(counts, by | list + ['age_from', 'age_to'], events, population) }})
        window whole as ({{ table }})
    ),

    life_survivors as (
        select
            *,
            case when unsound is null then 100000 * exp(coalesce({{ popwarehouse.stable_sum(
                'ln(greatest(1 - dying, 1e-30))', table ~ ' order by age_from rows between unbounded preceding and 1 preceding'
            ) }}, 0)) end as alive,
            alive * if(age_to is null, 1 / death_rate, width * (1 - dying * (1 - part_lived))) as years_lived
        from life_bands
    ),

    life_table as (
        select *, {{ popwarehouse.stable_sum('years_lived', onward) }} / alive as years_left from life_survivors
    ),

    life_terms as (
        select
            *,
            case
                when unsound is not null then null
                when age_to is null then 1 / (events * death_rate * death_rate)
                when events = 0 then 0
                else pow((1 - part_lived) * width + lead(years_left) over ({{ table }} order by age_from), 2)
                    * dying * dying * (1 - dying) / events
            end as term
        from life_table
    )

    select
        {% for column in by %} {{ column }}, {% endfor %}
        age_from,
        coalesce(unsound, case when 1.959964 * spread > 10 then 'its interval is over 20 years wide' end) as problem,
        case when problem is null then years_left end as life_expectancy,
        case when problem is null then spread end as standard_error,
        life_expectancy - 1.959964 * standard_error as lower_95,
        life_expectancy + 1.959964 * standard_error as upper_95
    from (
        -- A list is summed in order, and has room for the huge term of an open band with hardly any deaths.
        select *, sqrt(list_sum(list(alive * alive * term) over ({{ onward }}))) / alive as spread from life_terms
    )
{%- endmacro %}
