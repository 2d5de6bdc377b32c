-- The linter does not know that a union by name may have fewer columns.
-- noqa: disable=AM07
{% set row = 'partition by source_file, source_line, year' %}
{% set fixes = 'partition by scenario, component, year, area_code' %}

with members as (
    select
        area_code,
        part_code
    from {{ ref('int_projection_members') }}
    where not is_group
    union all
    select
        null as area_code,
        area_code as part_code
    from {{ ref('int_projection_areas') }}
),

changes as (
    select changes.* replace (members.part_code as area_code)
    from {{ ref('stg_projection_scenarios') }} as changes
    inner join members on changes.area_code is not distinct from members.area_code
),

-- These rows would match no year or no area, and so would change nothing without a word.
idle as (
    select
        {{ at_source('changes') }} || case
            when changes.last_year <= base.year
                then 'it ends in ' || changes.last_year
                    || ', but only the years after mid-' || base.year || ' can change'
            when changes.area_code not in (select area_code from {{ ref('int_projection_members') }})
                then changes.area_code || ' is not among the areas projected'
        end as problem
    from {{ ref('stg_projection_scenarios') }} as changes
    inner join (select max(base_year) as year from {{ ref('int_projection_areas') }}) as base on base.year is not null
),

years as (
    select
        changes.*,
        principal.year,
        principal.population,
        principal.fertility_per_level,
        principal.total_fertility_rate as principal_rate,
        -- The small number gives an area with no women a rate too.
        principal.expected_births + 1e-6 as women,
        case changes.component
            {% for flow in migration_flows() %}
                when '{{ flow }}' then principal.{{ flow }}
            {% endfor %}
        end as flow
    from changes
    inner join {{ ref('int_principal_years') }} as principal
        on changes.area_code = principal.area_code
        and principal.year between coalesce(changes.first_year, 0) and coalesce(changes.last_year, 9999)
),

-- A figure for a parent is shared among its parts in proportion to their flows, or else to their people.
shared as (
    select
        *,
        coalesce(
            flow / nullif({{ stable_sum('flow', row) }}, 0),
            {{ share_of('population', row.removeprefix('partition by ')) }}
        ) as share,
        total_fertility_rate * {{ stable_sum('women', row) }}
        / nullif({{ stable_sum('women * principal_rate', row) }}, 0) as fertility_factor,
        count(*) over ({{ fixes }}) as overlapping
    from years
),

checked as (
    select
        scenario,
        year,
        area_code,
        case component when 'fertility' then 'births' when 'mortality' then 'deaths' else component end as flow,
        case
            when overlapping > 1 and coalesce(count, total_fertility_rate) is not null
                then error(
                        {{ at_source('shared') }} || 'it fixes ' || component || ' for ' || area_code || ' in ' || year
                        || ', which another row of ' || scenario || ' changes too; keep one, or use factors'
                    )
            when component like 'inter%' and shared.flow is null and adjustment is null
                then error(
                        {{ at_source('shared') }} || 'the inputs do not give ' || component || ' for ' || area_code
                        || ', so it cannot be multiplied or replaced; use an adjustment, or add annual_components'
                    )
            else coalesce(factor, fertility_factor, 1)
        end as factor,
        count * share as count,
        -- No factor can give a rate to areas that have no births, so theirs is a level to add.
        coalesce(
            adjustment * share,
            case when fertility_factor is null then total_fertility_rate / fertility_per_level end, 0
        ) as adjustment,
        shared.flow as principal_flow,
        {{ at_source('shared') }} as source,
        source_line
    from shared
),

combined as (
    select
        scenario,
        year,
        area_code,
        flow,
        list_product(list(factor order by factor)) as factor,
        max(count) as count,
        {{ stable_sum('adjustment') }} as adjustment,
        max(principal_flow) as principal_flow,
        -- A message names the row that moves the most people.
        first(source order by abs(coalesce(count, 0) + adjustment) desc, factor desc, source_line asc) as source
    from checked
    group by scenario, year, area_code, flow
)

select
    * exclude (principal_flow) replace (
        case
            when principal_flow * factor + adjustment < -1e-6
                then error(
                        source || 'it takes ' || round(-adjustment)::bigint || ' from ' || flow || ' for ' || area_code
                        || ' in ' || year || ', which is only ' || round(principal_flow * factor)::bigint
                    )
            else adjustment
        end as adjustment
    )
from combined
union all by name
select error(min(problem)) as scenario from idle
having count(problem) > 0
