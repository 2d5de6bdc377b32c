{% set usual_loss = 0.05 %}

with to_come as (
    select * from {{ ref('int_planned_dwellings') }} as planned
    where year > (
            select max(steps.year) from {{ ref('int_small_area_rules') }} as steps
            where steps.is_past and steps.parent_code = planned.parent_code
        )
),

overfull as (
    select
        whole.area_code,
        whole.source_file,
        whole.source_line
    from {{ ref('int_planned_dwellings') }} as whole
    inner join to_come on whole.area_code = to_come.parent_code and whole.year = to_come.year
    group by whole.area_code, whole.source_file, whole.source_line, whole.dwellings
    having {{ stable_sum('to_come.dwellings') }} > whole.dwellings + 0.5
),

totals as (
    select
        year,
        area_code,
        sum(list_sum(people)) filter (where scenario = 'housing_led') as with_plan,
        sum(list_sum(people)) filter (where scenario = 'principal') as without_plan
    from {{ ref('int_small_area_scenarios') }}
    inner join {{ ref('int_small_area_parents') }} using (area_code)
    where parent_code in (select parent_code from to_come) and area_code not in (select area_code from to_come)
    group by year, area_code
),

-- Wards and LSOAs are rolled apart, so a plan for one set says nothing of where the other's homes are.
unplaced as (
    select * from {{ ref('int_small_area_rules') }}
    semi join to_come using (parent_code)
    anti join (
        select * from {{ ref('int_small_area_parents') }}
        semi join to_come as sites using (area_code)
    ) as planned using (parent_code, area_type)
),

notes as (
    select
        {{ remark('dwellings', of='parent_code', warns=project_to() ~ ' is null') }},
        source_file || ': small areas'' dwellings from ' || min(year) || if(
            {{ project_to() }} is null,
            ' are not used, because they belong to the scenario housing_led',
            ' count only in the scenario housing_led of small_area_projections'
        ) as cause,
        if({{ project_to() }} is null, 'set the var project_to', null) as advice
    from to_come
    group by source_file
    union all by name
    select
        {{ warning('dwellings', of='parent_code') }},
        source_file || ': every dwelling in the small areas of {{ places() }} counts as extra in housing_led, '
        || 'because no past rate of building is known' as cause,
        'add MHCLG''s Live Table 122, or completed_dwellings' as advice
    from to_come
    where year <= {{ project_to() }} and parent_code not in (select area_code from {{ ref('int_completed_dwellings') }})
    group by source_file
    union all by name
    select
        {{ warning('dwellings', of='area_code') }},
        source_file || ', line ' || min(source_line) || ': {{ places() }}'
        || ' has fewer dwellings than its small areas, so its other areas lose the difference' as cause,
        'an authority''s row should include its small areas''' as advice
    from overfull
    group by source_file, area_code
    union all by name
    select
        {{ warning('dwellings', of='area_code') }},
        format(
            'under housing_led, {{ places() }} fall up to {:.0f}% below the principal with no plan of their own',
            100 * max(1 - with_plan / without_plan)
        ) as cause,
        'give their dwellings too, and check the authority''s' as advice
    from totals
    where with_plan < (1 - {{ usual_loss }}) * without_plan - 1
    union all by name
    select
        {{ warning('dwellings', of='parent_code') }},
        'the plan names no ' || area_type || ' in {{ places() }}, so those areas share its dwellings by their size'
            as cause,
        'leave out one of the two sets of small areas' as advice
    from unplaced
    group by area_type
    union all by name
    select
        {{ warning('communal population', of='area_code') }},
        'communal_population has more people at some ages than were published for {{ places() }}, so later years '
        || 'take the excess from other areas' as cause,
        'check its ages' as advice
    from {{ ref('int_small_area_communal') }}
    where excess >= 1
    union all by name
    select
        {{ remark('communal population', of='area_code') }},
        'the establishments in {{ places() }} are taken to be new, because their first rows are after the last '
        || 'published year' as cause,
        'date one that was already there in a published year' as advice
    from {{ ref('int_small_area_communal') }}
    where is_opening
)

{{ worded('notes') }}
