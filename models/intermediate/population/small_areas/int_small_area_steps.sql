-- The linter cannot read a lambda that takes an item and its place.
-- noqa: disable=PRS,LT01
{% set longest_evidence = 5 %}
{% set kind = 'parent_code, area_type, sex' %}

with parents as (
    select * rename (area_code as parent_code) from {{ ref('int_small_area_parent_ages') }}
),

published as (
    select * from ({{ summed_lists(ref('int_small_area_bases'), 'people', 'parent_code, area_type, sex, year') }})
    inner join (
        select
            {{ kind }},
            year,
            count(*) as areas,
            bit_xor(hash(area_code)) as codes,
            min(list_sum(people)) as smallest,
            bool_or(is_graduated) as is_graduated
        from {{ ref('int_small_area_bases') }}
        group by {{ kind }}, year
    ) as counted using ({{ kind }}, year)
),

years as (
    select
        {{ kind }},
        dense_rank() over (order by {{ kind }}) as series,
        unnest(generate_series(min(published.year), max(parents.year)))::integer as year
    from published
    inner join parents using (parent_code, sex)
    group by {{ kind }}
),

-- The census that each year rests on: the parent's own, unless that came later or is not given.
censuses as (
    select
        years.series,
        years.year,
        coalesce(
            arg_max(stated.census_base, stated.year) filter (where stated.year <= years.year),
            arg_min(stated.census_base, stated.year)
        ) as given_census
    from years
    left join {{ ref('int_mid_year_totals') }} as stated on years.parent_code = stated.area_code
    group by years.series, years.year
),

known as (
    select
        years.*,
        coalesce(published.sums, parents.people) as people,
        published.sums is not null as is_published,
        published.is_graduated,
        published.smallest,
        parents.status as parent_status,
        parents.basis as parent_basis,
        parents.relative_error,
        given_census,
        if(given_census <= year, given_census, {{ latest_census('parent_code', 'year') }}) as census,
        last_value(published.areas ignore nulls) over so_far as areas,
        max(published.year) over so_far as base_year,
        max(published.year) over earlier as earlier_year,
        min(published.year) over to_come as next_year,
        coalesce(published.codes <> last_value(published.codes ignore nulls) over earlier, false) as has_other_areas
    from years
    left join published using ({{ kind }}, year)
    left join parents using (parent_code, sex, year)
    left join censuses using (series, year)
    window
        so_far as (partition by series order by years.year),
        earlier as (partition by series order by years.year rows between unbounded preceding and 1 preceding),
        to_come as (partition by series order by years.year desc)
),

with_ages as (
    select * from known
    where people is not null
),

-- Where the parent has no ages either, a cohort lies between its sizes on either side. Students follow the age instead.
bridged as (
    select
        lacking.series,
        lacking.year,
        lacking.parent_code,
        lacking.year - earlier.year as since,
        later.year - lacking.year as until,
        later.year as later_year,
        list_transform(
            earlier.people, lambda alike, place: case
                when place > since and place + until < len(later.people) and place - 1 not between 17 and 25
                    then until * earlier.people[place - since] + since * later.people[place + until]
                else until * alike + since * later.people[place]
            end / (since + until)
        ) as people
    from known as lacking
    asof inner join with_ages as earlier
        on lacking.series = earlier.series and lacking.year > earlier.year
    asof inner join with_ages as later
        on lacking.series = later.series and lacking.year < later.year
    where lacking.people is null
),

-- The year takes its official total, unless the small areas are still on an older footing in the year that follows.
scaled as (
    select
        bridged.series,
        bridged.year,
        bridged.people,
        case
            when abs(sum(list_sum(later.people)) over both_sexes / nullif(later_totals.population, 0) - 1)
                > {{ fitted('usual_revision') }} then 1
            else coalesce(totals.population / nullif(sum(list_sum(bridged.people)) over both_sexes, 0), 1)
        end as scale
    from bridged
    inner join known as later on bridged.series = later.series and bridged.later_year = later.year
    left join {{ ref('int_official_totals') }} as totals
        on bridged.year = totals.year and bridged.parent_code = totals.area_code
    left join {{ ref('int_official_totals') }} as later_totals
        on later.year = later_totals.year and bridged.parent_code = later_totals.area_code
    window both_sexes as (partition by bridged.year, bridged.parent_code, later.area_type)
)

select
    series,
    year,
    {{ kind }},
    coalesce(known.people, list_transform(scaled.people, lambda cell: cell * scale)) as control,
    is_published,
    base_year,
    earlier_year,
    next_year,
    areas,
    smallest,
    case
        when has_other_areas then 'boundary'
        when given_census is not null and census > lag(census) over (partition by series order by year)
            then 'census_base'
    end as series_break,
    -- A step to a new census or to new areas is no trend.
    coalesce(
        is_published and not has_other_areas and year - earlier_year <= {{ longest_evidence }}
        and (given_census is null or census = last_value(if(is_published, census, null) ignore nulls) over earlier),
        false
    ) as shows_drift,
    case
        when is_published and not is_graduated then 'observed'
        when not is_published and next_year is null and parent_status = 'forecast' then 'forecast'
        else 'provisional'
    end as status,
    case
        when is_published then if(is_graduated, 'graduated', 'official')
        when next_year is not null then 'bridged'
        when parent_basis = 'projected' then 'projected'
        else 'rolled_forward'
    end as basis,
    least(year - base_year, next_year - year) as years_rolled,
    greatest(base_year - last_value(if(is_published, census, null) ignore nulls) over so_far, 1) as years_from_census,
    relative_error as parent_error
from known
left join scaled using (series, year)
window
    so_far as (partition by series order by year),
    earlier as (partition by series order by year rows between unbounded preceding and 1 preceding)
