with lowest_areas as (
    select area_code from {{ ref('int_population_rollup') }}
    where is_lowest_area
),

supplied as (
    select
        year,
        area_code,
        sex,
        min(area_name) as area_name,
        min(parent_code) as parent_code,
        list_sort(list({ 'age': age, 'people': population })) as cells,
        min(source_file) as source_file,
        min(source_line) as source_line
    from {{ ref('stg_small_area_estimates') }}
    group by year, area_code, sex
),

given as (
    select
        * exclude (cells),
        array_to_string(list_transform(cells, lambda cell: cell['age']), ',') as ages,
        list_transform(cells, lambda cell: cell['people']) as people
    from supplied
    union all by name
    select * replace (string_split(people, ',')::double[] as people)
    from {{ ref('stg_small_area_sheets') }}
),

-- The choice among sources is made on these narrow rows, so that no window has to sort the figures.
listed as (
    select
        given.* exclude (parent_code, edition),
        given.parent_code as given_parent,
        parents.current_code as parent_code,
        coalesce(parents.current_code, given.parent_code) as place,
        case
            when regexp_full_match(given.area_code, '[EW]00\d{6}') then 'Output area'
            when regexp_full_match(given.area_code, '[EW]01\d{6}') then 'LSOA'
            when regexp_full_match(given.area_code, '[EW]02\d{6}') then 'MSOA'
            when regexp_full_match(given.area_code, '(E05|W05|S13|N08)\d{6}') then 'Ward'
            else 'Small area'
        end as kind,
        -- The user's own rows win, and then the edition that reaches furthest.
        { 'is_own': is_own, 'reach': max(year) over (partition by edition), 'file': source_file } as standing
    from (
        select
            * exclude (area_name, ages, people, source_line),
            false as is_own
        from {{ ref('stg_small_area_sheets') }}
        union all by name
        select
            * exclude (area_name, cells, source_line),
            true as is_own
        from supplied
    ) as given
    -- A parent may since have merged or been recoded.
    left join ({{ code_chains('lowest_areas') }}) as parents on given.parent_code = parents.area_code
),

-- A user's areas make up their parent together, whatever their codes look like.
typed as (
    select
        *,
        if(is_own and min(kind) over own <> max(kind) over own, 'Small area', kind) as area_type,
        bool_or(is_own) over (partition by year, area_code) as is_supplied
    from listed
    window own as (partition by place, is_own)
),

newest as (
    select * from typed
    window alike as (partition by year, place, area_type)
    qualify standing = max(standing) over (partition by year, place, area_type, sex)
        and is_own = bool_or(is_supplied) over alike
),

chosen as (
    select
        *,
        count(distinct sex) filter (where sex <> 'persons') over whole as sexes,
        bool_or(sex = 'persons') over whole as has_persons
    from newest
    window whole as (partition by year, area_code)
    qualify case
            when sexes = 2 then sex <> 'persons'
            when has_persons then sex = 'persons'
            else error(
                    source_file || ': ' || area_code || ' has ' || sex || 's in mid-' || year
                    || ', but no sheet gives the other sex; a missing figure is never read as zero'
                )
        end
)

select
    given.* exclude (parent_code, edition),
    chosen.area_type,
    chosen.parent_code,
    chosen.given_parent
from given
inner join chosen using (year, area_code, sex, source_file)
