{% set plain = "regexp_replace(replace(lower({}), '&', 'and'), '^the |\\bua\\b|, (city|county) of|[^a-z]', '', 'g')" %}

with recursive areas as (
    select
        area_code,
        {{ plain.format('areas.area_name') }} as plain_name,
        totals.population
    from {{ ref('int_mid_year_totals') }} as totals
    inner join {{ ref('int_areas') }} as areas using (area_code)
    where totals.year = totals.latest_year
),

events as (
    select
        *,
        max(month) over (partition by edition, flow) as latest_month,
        coalesce(area_code, area_name) as label
    from {{ ref('stg_monthly_events') }}
),

successors as (
    select
        old_code,
        new_code
    from {{ ref('area_successors') }}
    union
    select
        successors.old_code,
        later.new_code
    from successors
    inner join {{ ref('area_successors') }} as later on successors.new_code = later.old_code
),

labels as (
    select distinct
        edition,
        label,
        area_code is null as is_name,
        year(latest_month) as year,
        {{ plain.format('label') }} as plain_name
    from events
),

coded as (
    select
        labels.edition,
        labels.label,
        codes.part,
        areas.area_code,
        (codes.part, areas.area_code) in (select (old_code, new_code) from successors) as is_former,
        (areas.area_code, codes.part) in (select (old_code, new_code) from successors) as is_later
    from labels
    cross join unnest(string_split(labels.label, ', ')) as codes (part)
    cross join areas
    where not labels.is_name and (codes.part = areas.area_code or is_former or is_later)
),

-- Around a merger, ONS lists the new authority and the old ones too. The codes nearest to the area's own are used.
matches as (
    select
        edition,
        label,
        area_code,
        case when label = area_code then 0 else 1 end as preference
    from coded
    where not exists (
            select 1 from coded as nearer
            inner join successors
                on (coded.is_former and not nearer.is_later and old_code = coded.part and new_code = nearer.part)
                or (coded.is_later and not nearer.is_former and old_code = nearer.part and new_code = coded.part)
            where nearer.edition = coded.edition and nearer.area_code = coded.area_code
        )
    union
    select
        labels.edition,
        labels.label,
        areas.area_code,
        2 as preference
    from labels
    inner join areas using (plain_name)
    -- Before a merger, the same name may have been a county's, with other ground.
    where labels.is_name and not exists (
            select 1 from {{ ref('area_successors') }} as merged
            where merged.new_code = areas.area_code and not merged.moves_boundary and merged.year > labels.year
        )
    union
    -- A small authority may share a row with its neighbour, as in "Cornwall and Isles of Scilly".
    select
        labels.edition,
        labels.label,
        unnest([one.area_code, other.area_code]) as area_code,
        3 as preference
    from labels
    inner join areas as one on starts_with(labels.plain_name, one.plain_name || 'and')
    inner join areas as other on labels.plain_name = one.plain_name || 'and' || other.plain_name
    where labels.is_name
),

-- A table may list an area twice, or within a total such as "England and Wales". It is counted once.
places as (
    select
        matches.edition,
        matches.label,
        area_code,
        {{ share_of('areas.population', 'matches.edition, matches.label') }} as share
    from matches
    inner join areas using (area_code)
    qualify matches.preference = min(matches.preference) over (partition by matches.edition, area_code)
),

shared as (
    select
        edition,
        events.flow,
        events.month,
        places.area_code,
        events.counted_by,
        events.latest_month,
        events.is_provisional,
        {{ stable_sum('events.people * places.share') }} as people
    from events
    inner join places using (edition, label)
    -- The last two months' events are not all registered yet.
    where events.counted_by = 'registration' or events.month <= events.latest_month - interval 2 month
    group by all
)

select
    flow,
    month,
    area_code,
    people
from shared
qualify
    row_number() over (
        partition by flow, month, area_code order by counted_by asc, is_provisional asc, latest_month desc, edition asc
    ) = 1
