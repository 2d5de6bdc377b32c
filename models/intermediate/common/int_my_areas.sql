{% set wanted = setting('my_areas') or [] %}

with wanted as (
    select unnest([{% for each in wanted %}{{ quoted(each) }}, {% endfor %}]::varchar[]) as typed
),

areas as (
    select * from {{ ref('int_areas') }}
),

named as (
    select
        coalesce(
            areas.area_code,
            error(
                'The var my_areas has "' || wanted.typed || '"; expected the code or name of an area' || coalesce((
                    select
                        ' (the nearest name is ' || first(
                            near.area_name
                            order by -jaro_winkler_similarity(lower(near.area_name), lower(typed)), near.area_name
                        ) || ')'
                    from areas as near
                ), '')
            )
        ) as area_code
    from wanted
    left join areas
        on lower(trim(wanted.typed)) = lower(areas.area_code)
        or {{ plain_name('wanted.typed') }} = {{ plain_name('areas.area_name') }}
)

select area_code from areas
where not exists (select 1 from wanted)
union
select ancestor_code as area_code from {{ ref('int_area_ancestors') }} as ancestors
semi join named using (area_code)
union
select ancestors.area_code from {{ ref('int_area_ancestors') }} as ancestors
semi join named on ancestors.ancestor_code = named.area_code
