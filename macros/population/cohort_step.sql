{#-
    The cohort step: a year on from one June, for each `run` of cells by sex and single age. It is two verbs, so that a
    caller can set the year's totals between them from what the population would lead one to expect.

    Flows are by age at the year's end, with births at 0. The top age is open.
-#}
{% macro cohort_flows() %}
    {% do return(['births', 'deaths', 'internal_in', 'internal_out', 'international_in', 'international_out']) %}
{% endmacro %}


{% macro migration_flows() %}
    {% do return(['internal_in', 'internal_out', 'international_in', 'international_out']) %}
{% endmacro %}


{#- Births less deaths, plus moves in less moves out. `column` makes each flow's name into an expression. -#}
{% macro net_of_flows(column='{}') -%}
    (
        {{ column.format('births') }} - {{ column.format('deaths') }}
        + {{ column.format('internal_in') }} - {{ column.format('internal_out') }}
        + {{ column.format('international_in') }} - {{ column.format('international_out') }}
    )
{%- endmacro %}


{% macro share_of_boys() %}
    {% do return(popwarehouse.setting('sex_ratio_at_birth') / (100 + popwarehouse.setting('sex_ratio_at_birth'))) %}
{% endmacro %}


{#- A row's share of the year's births, by its sex and age. -#}
{% macro share_of_births() -%}
    {%- set boys = popwarehouse.share_of_boys() -%}
    cast(case when age > 0 then 0 when sex = 'male' then {{ boys }} else 1 - {{ boys }} end as double)
{%- endmacro %}


{#- Each cohort at the year's start, by its age at the end. Last year's infants stand for those yet to be born. -#}
{% macro cohort_at_risk(people, run) -%}
    (case when age = 0 then {{ people }} else 0 end + {{ popwarehouse.aged_one_year(people, run) }})
{%- endmacro %}


{#- The mean of the five ages around each, which evens out large and small cohorts. The open age stands alone. -#}
{% macro smoothed_over_ages(people, run, is_open) -%}
    {%- set around = 'partition by ' ~ run ~ ', sex, ' ~ is_open ~ ' order by age rows between 2 preceding and 2 following' -%}
    ({{ popwarehouse.stable_sum(people, around) }} / count(*) over ({{ around }}))
{%- endmacro %}


{#-
    Ages the cohorts, and gives each its `<flow>_share` of each flow. `expected_<flow>` is the run's total at the rates
    as given. `cells` has the columns that cohorts/_assumptions.yml describes, and by age at the year's start:

    opening   the people
    recent    recent immigration, as a multiple of the usual
    shift     people to be moved into this cohort from the area's others

    Communal people keep their ages, and neither move nor bear children. Those who die are replaced from their cohort.

    Runs that exchange people share a `pool`. Moves in at each age then grow with the pool's people of that age, from
    the `base_at_risk` for which the weights were set, so that a large cohort is not lost in moving house.
-#}
{% macro cohorts_exposed(cells, run, pool=none) -%}
    {#- Sums are joined back, because windows would sort these wide rows again and again. -#}
    with opened as materialized (select * from {{ cells }}),

    aged_on as (
        select
            {{ run }}, sex, least(age + 1, (select max(age) from opened)) as age,
            sum(opening) as aged,
            sum(least(communal, opening)) as aged_communal,
            sum(opening * risk_of_death) as dying,
            sum(shift) as aged_shift,
            avg(recent) as aged_recent
        from opened
        group by all
    ),

    cohorts as (
        select
            opened.*,
            coalesce(aged_on.aged, 0) as aged,
            coalesce(aged_on.aged - aged_on.aged_communal, greatest(opened.opening - opened.communal, 0)) as at_risk,
            opened.communal_end - coalesce(aged_on.aged_communal, 0) as in_place,
            coalesce(aged_on.aged_shift, 0) as aged_shift,
            coalesce(aged_on.aged_recent, 1) as aged_recent,
            opened.share_of_births as births_weight,
            opened.opening * opened.newborn_risk + coalesce(aged_on.dying, 0) as deaths_weight,
            at_risk * opened.internal_out_rate as internal_out_weight,
            -- Many emigrants are recent immigrants, so part of a cohort's emigration rises and falls with its arrivals.
            at_risk * opened.international_out_rate
            * (1 + {{ popwarehouse.fitted('recent_emigrant_share') }} * (coalesce(aged_on.aged_recent, 1) - 1))
                as international_out_weight
        from opened
        left join aged_on using ({{ run }}, sex, age)
    ),

    weighted as materialized (
        {% if pool is none %}
            select * from cohorts
        {% else %}
            select cohorts.* replace (cohorts.internal_in_weight * coalesce(pools.growth, 1) as internal_in_weight)
            from cohorts
            inner join (
                select
                    {{ pool }}, sex, age,
                    {{ popwarehouse.stable_sum('at_risk') }} / nullif({{ popwarehouse.stable_sum('base_at_risk') }}, 0) as growth
                from cohorts
                group by all
            ) as pools using ({{ pool }}, sex, age)
        {% endif %}
    ),

    wholes as (
        select
            {{ run }},
            {% for flow in popwarehouse.cohort_flows() %} {{ popwarehouse.stable_sum(flow ~ '_weight') }} as {{ flow }}, {% endfor %}
            {{ popwarehouse.stable_sum('greatest(opening - communal, 0) * fertility') }} as expected_births,
            count(*) as cells
        from weighted
        group by all
    )

    select
        weighted.*,
        {% for flow in popwarehouse.cohort_flows() %}
            coalesce(weighted.{{ flow }}_weight / nullif(wholes.{{ flow }}, 0), 1 / wholes.cells) as {{ flow }}_share,
        {% endfor %}
        {% for flow in ['deaths', 'internal_out', 'international_out'] %} wholes.{{ flow }} as expected_{{ flow }}, {% endfor %}
        wholes.expected_births
    from weighted
    inner join wholes using ({{ run }})
{%- endmacro %}


{#-
    Gives each cohort its count of each flow, and its `population` at the year's end. The run's totals are met exactly.
    `exposed` is a materialised result of cohorts_exposed, with `total_<flow>` and `total_other`. The part of that other change
    which is not a change in communal people takes the ages of immigrants.
-#}
{% macro cohorts_stepped(exposed, run) -%}
    -- Moves that are known by age leave nothing to the area's own pattern.
    with departing as not materialized (
        select
            *,
            case when correction_source = 'flows_by_age' then 0 else own_gain end as gain,
            case when correction_source = 'flows_by_age' then 0 else own_loss_rate * at_risk end as loss
        from {{ exposed }}
    ),

    known as (
        select
            {{ run }},
            {% for flow in popwarehouse.cohort_flows() %} {{ popwarehouse.stable_sum('known_' ~ flow) }} as all_known_{{ flow }}, {% endfor %}
            {{ popwarehouse.stable_sum('in_place') }} as all_in_place,
            coalesce({{ popwarehouse.stable_sum('gain - loss') }} / nullif({{ popwarehouse.stable_sum('gain + loss') }}, 0), 0) as own_excess
        from departing
        group by all
    ),

    changed as materialized (
        select
            departing.*,
            {% for flow in popwarehouse.cohort_flows() %}
                case
                    when all_known_{{ flow }} > greatest(total_{{ flow }}, 0)
                        then total_{{ flow }} * known_{{ flow }} / all_known_{{ flow }}
                    else known_{{ flow }} + (total_{{ flow }} - all_known_{{ flow }}) * {{ flow }}_share
                end as {{ flow }},
            {% endfor %}
            aged + {{ popwarehouse.net_of_flows() }} + in_place + (total_other - all_in_place) * international_in_share
            + gain * (1 - own_excess) - loss * (1 + own_excess) + aged_shift as unbounded
        from departing
        inner join known using ({{ run }})
    ),

    -- No cohort goes below its communal people. What one cannot give comes from the others.
    bounds as (
        select
            {{ run }},
            coalesce(
                greatest({{ popwarehouse.stable_sum('unbounded - communal_end') }}, 0)
                / nullif({{ popwarehouse.stable_sum('greatest(unbounded - communal_end, 0)') }}, 0), 0
            ) as kept,
            coalesce(
                least(greatest({{ popwarehouse.stable_sum('unbounded') }}, 0) / nullif({{ popwarehouse.stable_sum('communal_end') }}, 0), 1), 1
            ) as communal_kept
        from changed
        group by all
    )

    select changed.*, communal_end * communal_kept + greatest(unbounded - communal_end, 0) * kept as population
    from changed
    inner join bounds using ({{ run }})
{%- endmacro %}


{#-
    People by age part of the way through a year, from each `cohort` as it then is. Those who have yet to have their
    birthday are a year younger than they will end. `younger_share` is the part of the cohort that began the year so:
    none of the newborn, and only the entrants to the open age.
-#}
{% macro ages_within_year(cohort, younger_share, part_of_year, run) -%}
    {%- set younger = '(1 - ' ~ part_of_year ~ ') * ' ~ cohort ~ ' * ' ~ younger_share -%}
    ({{ cohort }} - {{ younger }} + lead({{ younger }}, 1, 0) over (partition by {{ run }}, sex order by age))
{%- endmacro %}
