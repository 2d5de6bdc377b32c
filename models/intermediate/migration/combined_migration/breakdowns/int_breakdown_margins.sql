{% set bounds = setting('migration_age_groups') %}

with margins as (
    select
        *,
        concat_ws(
            ' and ',
            {% for column in ['reason', 'sex', 'age_from', 'area_code'] %}
                case when {{ column }} is not null then '{{ column }}' end{{ ',' if not loop.last }}
            {% endfor %}
        ) as margin,
        age_from is null or list_has_all(list(age_from) over (partition by year, direction, nationality), {{ bounds }})
            as fits_age_groups
    from {{ ref('stg_migration_margins') }}
),

chosen as (
    select
        totals.year,
        totals.direction,
        totals.nationality,
        margins.* exclude (year, direction, nationality)
    from {{ ref('int_breakdown_totals') }} as totals
    inner join margins
        on totals.direction = margins.direction
        and totals.nationality = coalesce(margins.nationality, totals.nationality)
    qualify rank() over (
            partition by totals.year, totals.direction, totals.nationality, margins.margin
            order by margins.nationality is null, abs(margins.year - totals.year) nulls last, margins.year
        ) = 1
)

select
    year,
    direction,
    nationality,
    margin,
    reason,
    sex,
    case
        when fits_age_groups then {{ age_group_from('chosen.age_from', bounds) }}
        else error(
                {{ at_source('chosen') }}
                || 'expected an age band to start at each of migration_age_groups, {{ bounds }}'
            )
    end as age_from,
    area_code,
    {{ stable_sum('people') }} as people
from chosen
group by all
