{{ config(post_hook='{{ popwarehouse.log_warnings() }}') }}

{% set most_shown, last_year = 5, '(select max(latest.from_year) from members as latest)' %}

with members as (
    select * from {{ ref('int_small_area_members') }}
),

verdicts as (
    select * from (
        values
            ('other_edition', 'info', 'They agree with another edition of the parent''s estimate'),
            ('revised', 'info', 'That is within the usual revision of an estimate'),
            ('rebased', 'warning', 'A census has since rebased the parent, and these small areas may predate it'),
            ('lacks_areas', 'warning', 'They are short at every age, so some areas may be missing'),
            ('differs', 'warning', 'That is more than the usual revision, so areas may be missing or repeated')
    ) as verdicts (verdict, severity, meaning)
),

sums as (
    select
        severity,
        'sum of small areas' as topic,
        sums.source_file || ': small areas do not sum to their parent in mid-' || year || ': ' || array_to_string(
            list(
                {{ place_name('sums.parent_code', 'areas.area_name') }}
                || format(' has {:,.0f} people and its small areas {:,.0f}', parent_people, people)
                order by abs(people - parent_people) desc, sums.parent_code
            )[:{{ most_shown }}],
            '; '
        ) || if(count(*) > {{ most_shown }}, format('; and {:,} more', count(*) - {{ most_shown }}), '') || '. '
        || meaning || '. The year stays as published, and later years are fitted to the parent' as cause,
        list(distinct sums.parent_code) as codes
    from {{ ref('int_small_area_sums') }} as sums
    left join {{ ref('int_areas') }} as areas on sums.parent_code = areas.area_code
    inner join verdicts using (verdict)
    group by severity, meaning, sums.source_file, year
),

orphans as (
    select
        min(source_file || ', line ' || source_line order by source_file, source_line) as place,
        {{ listed('given_parent') }} as parents,
        count(distinct area_code) as areas,
        {{ stable_sum('list_sum(people)') }} as people,
        max(year) as year
    from (
        select * from {{ ref('int_small_area_sources') }}
        where parent_code is null
        qualify year = max(year) over (partition by given_parent)
    ) as latest
    having count(*) > 0
),

unknown_parents as (
    select
        {{ warning('unknown parents') }},
        format(
            '{}: mid_year_estimates has no people for {}, whose {:,} small areas have {:,.0f} in mid-{}',
            place, parents, areas, people, year
        ) as problem,
        case
            when exists (select 1 from {{ ref('int_small_area_parents') }}) then problem || '; they are left out'
            else error(problem || '. If a parent was recoded, give it in area_changes')
        end as cause
    from orphans
),

-- Only a group that has some figures is worth a word: a lookup for the whole country is often used for one authority.
short_groups as (
    select * from members
    qualify from_year = max(from_year) over () and not has_figures
        and count(parent_code) filter (where not is_whole_area) over (partition by from_year, group_code) > 0
),

held as (
    select
        geography,
        area_code,
        {{ stable_sum('share') }} as share
    from members
    where from_year = {{ last_year }} and parent_code is not null
        and source_file is not null
    group by geography, area_code
),

current_areas as (
    select * exclude (people) from {{ ref('int_small_area_years') }}
    where sex = 'female' and year = {{ last_year }}
),

divided as (
    select distinct
        geography,
        parent_code,
        area_type
    from held
    inner join current_areas using (area_code)
),

-- Shares such as thirds are typed to a few places.
misfits as (
    select
        divided.geography,
        current_areas.area_code,
        coalesce(held.share, 0) < 1 as is_gap
    from divided
    inner join current_areas using (parent_code, area_type)
    left join held using (geography, area_code)
    where abs(coalesce(held.share, 0) - 1) > 0.005
),

notes as (
    select * from sums
    union all by name
    select * exclude (problem) from unknown_parents
    union all by name
    select
        {{ warning('groups left out') }},
        source_file || ', line ' || min(source_line) || ': ' || geography || ' has no figures for '
        || {{ listed('group_code') }} || ', because there is no estimate for ' || {{ listed('area_code') }} as cause
    from short_groups
    where parent_code is null
    group by source_file, geography
    union all by name
    {{ gaps_and_overlaps('misfits', 'area_code') }}
    union all by name
    select
        {{ remark('approximate') }},
        geography || ' is approximate for ' || {{ listed('group_code') }} || ' from mid-' || min(from_year)
        || ', because small areas that changed between censuses had to be shared out' as cause
    from members
    where is_approximate and has_figures
    group by geography
    union all by name
    select
        {{ warning('deprivation') }},
        min(source_file) || ' is not used, because none of its areas has an estimate' as cause,
        'if it ranks another census''s areas, add ONS''s lookup between the two' as advice
    from {{ ref('stg_deprivation') }}
    where not exists (select 1 from {{ ref('int_deprivation_groups') }})
    having count(*) > 0
    union all by name
    select
        {{ remark('deprivation') }},
        min(source_file) || ' gives only local deciles and quintiles, because it does not rank a whole nation'
            as cause,
        'add a column decile for national ones' as advice
    from {{ ref('int_deprivation_groups') }}
    having bool_and(starts_with(geography, 'Local'))
    union all by name
    select
        {{ warning('my areas') }},
        'none of the small areas lies in the areas that the var my_areas names' as cause
    from {{ ref('int_small_area_parents') }}
    having count(*) > 0 and not bool_or(parent_code in (select area_code from {{ ref('int_my_areas') }}))
    union all by name
    select
        {{ remark('one year', of='parent_code') }},
        'the small areas of {{ places() }} have no comparable earlier year, so they are rolled on with no drift of '
        || 'their own' as cause
    from {{ ref('int_small_area_steps') }} as steps
    where is_published and not shows_drift and not exists (
            select 1 from {{ ref('int_small_area_steps') }} as later
            where later.series = steps.series and later.base_year > steps.year
        )
)

{{ all_notes(worded('notes'), [ref('int_small_area_plan_notes')]) }}
