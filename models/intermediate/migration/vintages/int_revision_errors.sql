{# A change to an older figure is a correction or a rebasing, and says nothing of the next vintage. #}
{% set oldest_age = 23 %}
{% set series = 'source, direction, nationality' %}
{% set later_mean = 'coalesce(chain.means[seen.months_since], 0)' %}
{% set later_square = 'coalesce(chain.mean_squares[seen.months_since], 0)' %}

with recursive figures as (
    select
        *,
        max(last_period_end) over (partition by {{ series }}) as series_ends,
        max(age_in_months) over (partition by {{ series }}, period_end) - age_in_months as months_since
    from {{ ref('int_vintages') }}
    where source = 'official_migration'
        or source = 'ips_monthly' and period_type = 'month' and direction <> 'net' and nationality <> 'total'
),

-- Months vary with the seasons, so their revisions are shares. Years include net figures, so theirs are people.
seen as (
    select
        {{ series }},
        published,
        series_ends,
        age_in_months,
        months_since,
        (latest_estimate - estimate)
        / if(period_type = 'month', greatest((latest_estimate + estimate) / 2, 1), 1) as revision
    from figures
    where not is_latest and age_in_months <= {{ oldest_age }}
),

-- From the oldest age down. A figure has ahead of it the revisions seen since its age, and then what those figures have
-- yet to go through. Where both lean the same way they add up, and no figure is firmer than an older one.
-- Item n of each list is for the age n months older.
chain as (
    select distinct
        {{ series }},
        series_ends,
        {{ oldest_age + 1 }} as age,
        [cast(0 as double)] as means,
        [cast(0 as double)] as mean_squares
    from seen
    union all
    select
        chain.source,
        chain.direction,
        chain.nationality,
        chain.series_ends,
        chain.age - 1 as age,
        list_prepend(coalesce(
            {{ stable_sum('seen.revision + ' ~ later_mean) }} / nullif(count(seen.revision), 0), chain.means[1]
        ), chain.means) as means,
        list_prepend(greatest(
            {{ stable_sum(
                'pow(seen.revision, 2) + greatest(2 * seen.revision * ' ~ later_mean ~ ', 0) + ' ~ later_square
            ) }} / nullif(count(seen.revision), 0),
            chain.mean_squares[1]
        ), chain.mean_squares) as mean_squares
    from chain
    left join seen
        on chain.source = seen.source and chain.direction = seen.direction and chain.nationality = seen.nationality
        and chain.age - 1 = seen.age_in_months
    where chain.age > 0
    group by
        chain.source, chain.direction, chain.nationality, chain.series_ends, chain.age, chain.means, chain.mean_squares
),

-- The products of each pair of a vintage's revisions, as they are and as they would be if all had one sign.
pairs as (
    select
        {{ series }},
        {{ stable_sum('pow(revision, 2)') }} as squares,
        pow({{ stable_sum('revision') }}, 2) - squares as products,
        pow({{ stable_sum('abs(revision)') }}, 2) - squares as largest_products
    from seen
    where revision <> 0
    group by {{ series }}, published
    having count(*) > 1
),

-- A few vintages cannot rule out that the next moves every month together, so one such vintage is counted with them.
correlations as (
    select
        {{ series }},
        (1 + count(*) * greatest({{ stable_sum('products') }} / nullif({{ stable_sum('largest_products') }}, 0), 0))
        / (1 + count(*)) as correlation
    from pairs
    group by {{ series }}
)

select
    {{ series }},
    last_day(chain.series_ends - to_months(chain.age)) as period_end,
    sqrt(chain.mean_squares[1]) as revision_error,
    coalesce(correlations.correlation, 1) as correlation
from chain
left join correlations using ({{ series }})
where chain.mean_squares[1] > 0
