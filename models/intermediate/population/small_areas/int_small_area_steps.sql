{% set longest_evidence = 5 %}

with bases as (
    select * from {{ ref('int_small_area_bases') }}
),

parents as (
    select * rename (area_code as parent_code) from {{ ref('int_small_area_parent_ages') }}
),

published as (
    select * from ({{ summed_lists('bases', 'people', 'parent_code, area_type, sex, year') }})
    inner join (
        select
            parent_code,
            area_type,
            sex,
            year,
            count(*) as areas,
            bit_xor(hash(area_code)) as codes,
            min(list_sum(people)) as smallest,
            bool_or(is_graduated) as is_graduated
        from bases
        group by parent_code, area_type, sex, year
    ) using (parent_code, area_type, sex, year)
),

years as (
    select
        parent_code,
        area_type,
        sex,
        dense_rank() over (order by parent_code, area_type, sex) as series,
        unnest(generate_series(min(published.year), max(parents.year)))::integer as year
    from published
    inner join parents using (parent_code, sex)
    group by parent_code, area_type, sex
),

censuses as (
    select
        area_code as parent_code,
        max(census_base) as census_base
    from {{ ref('int_mid_year_totals') }}
    group by area_code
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
        censuses.census_base,
        last_value(published.areas ignore nulls) over so_far as areas,
        max(published.year) over so_far as base_year,
        max(published.year) over earlier as earlier_year,
        min(published.year) over to_come as next_year,
        coalesce(published.codes <> last_value(published.codes ignore nulls) over earlier, false) as has_other_areas
    from years
    left join published using (parent_code, area_type, sex, year)
    left join parents using (parent_code, sex, year)
    left join censuses using (parent_code)
    window
        so_far as (partition by series order by years.year),
        earlier as (partition by series order by years.year rows between unbounded preceding and 1 preceding),
        to_come as (partition by series order by years.year desc)
),

-- Where the parent has no ages either, each cohort lies between its sizes on either side. Students follow the age instead.
bridged as (
    select
        lacking.series,
        lacking.year,
        lacking.parent_code,
        lacking.year - earlier.year as since,
        later.year - lacking.year as until,
        list_transform(
            earlier.people, lambda alike, place: case
                when place > since and place + until < len(later.people) and place - 1 not between 17 and 25
                    then until * earlier.people[place - since] + since * later.people[place + until]
                else until * alike + since * later.people[place]
            end / (since + until)
        ) as people
    from known as lacking
    asof inner join (select * from known where people is not null) as earlier  -- noqa: LT09, LT14
        on lacking.series = earlier.series and lacking.year > earlier.year
    asof inner join (select * from known where people is not null) as later  -- noqa: LT09, LT14
        on lacking.series = later.series and lacking.year < later.year
    where lacking.people is null
),

scaled as (
    select
        bridged.series,
        bridged.year,
        bridged.people,
        coalesce(
            totals.population / nullif(
                sum(list_sum(bridged.people)) over (partition by bridged.year, bridged.parent_code, known.area_type), 0
            ),
            1
        ) as scale
    from bridged
    inner join known using (series, year)
    left join {{ ref('int_official_totals') }} as totals
        on bridged.year = totals.year and bridged.parent_code = totals.area_code
)

select
    series,
    year,
    parent_code,
    area_type,
    sex,
    coalesce(known.people, list_transform(scaled.people, lambda cell: cell * scale)) as control,
    is_published,
    base_year,
    earlier_year,
    next_year,
    areas,
    smallest,
    case
        when has_other_areas then 'boundary'
        when year = census_base and earlier_year is not null then 'census_base'
    end as series_break,
    -- A step to a new census or to new areas is no trend.
    coalesce(
        is_published and not has_other_areas and year - earlier_year <= {{ longest_evidence }}
        and not coalesce(census_base between earlier_year + 1 and year, false),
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
    -- Censuses are taken to be ten years apart, and in 2021 unless the parent says otherwise.
    greatest(((base_year - coalesce(census_base, 2021)) % 10 + 10) % 10, 1) as years_from_census,
    relative_error as parent_error
from known
left join scaled using (series, year)
