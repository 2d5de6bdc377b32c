with recursive changes as (
    {{ code_changes() }}
),

chains as (
    select
        *,
        [old_code, new_code] as passed
    from changes
    union all
    select
        chains.old_code,
        changes.new_code,
        chains.moves_boundary or changes.moves_boundary as moves_boundary,
        list_append(chains.passed, changes.new_code) as passed
    from chains
    inner join changes on chains.new_code = changes.old_code
    where not list_contains(chains.passed, changes.new_code)
)

select * exclude (passed)
from chains
where new_code in (select area_code from {{ ref('stg_edition_areas') }})
qualify len(passed) = max(len(passed)) over (partition by old_code)
