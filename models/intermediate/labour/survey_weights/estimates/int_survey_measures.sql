with built_in (measure, statistic, category, denominator_category) as (
    values
        ('employed', 'total', 'employed', null),
        ('unemployed', 'total', 'unemployed', null),
        ('inactive', 'total', 'inactive', null),
        ('employment_rate', 'proportion', 'employed', null),
        ('unemployment_rate', 'ratio', 'unemployed', 'employed; unemployed'),
        ('inactivity_rate', 'proportion', 'inactive', null)
),

defaults as (
    select
        *,
        'economic_activity' as variable_name,
        case when denominator_category is not null then 'economic_activity' end as denominator
    from built_in
),

listed as (
    select * exclude (source_file, source_line) from {{ ref('stg_survey_measures') }}
    where statistic is not null
    union all by name
    select
        defaults.*,
        own.breakdown,
        own.among,
        own.among_category,
        coalesce(own.age_from, 16) as age_from,
        case when own.age_from is null then coalesce(own.age_to, 64) else own.age_to end as age_to
    from {{ ref('stg_survey_measures') }} as own
    inner join defaults using (measure)
    where own.statistic is null
),

-- Each of the user's measures is also given for everyone.
broken_down as (
    select distinct
        * exclude (breakdown),
        unnest([[], coalesce({{ items_of('breakdown', '[;,]') }}, [])]) as breakdown_names
    from listed
),

measures as (
    select
        *,
        coalesce(nullif(array_to_string(breakdown_names, '; '), ''), 'all') as breakdown,
        false as is_default
    from broken_down
    union all by name
    select
        *,
        true as is_default
    from defaults
)

select
    *,
    {{ items_of('category') }} as codes,
    {{ items_of('denominator_category') }} as denominator_codes,
    {{ items_of('among_category') }} as among_codes
from measures
