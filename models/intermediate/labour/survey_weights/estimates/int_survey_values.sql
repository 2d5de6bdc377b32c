with people as (
    select
        *,
        {{ own_variables() }} as answers
    from {{ ref('int_lfs_sample') }}
),

measures as (
    select distinct * exclude (breakdown, breakdown_names) from {{ ref('int_survey_measures') }}
),

answered as (
    select
        people.period_end,
        people.person_number,
        measures.*,
        {{ answer_to('measures.variable_name') }} as answer,
        {{ answer_to('measures.denominator') }} as answer_below,
        {{ straddles('measures.age_from', 'measures.age_to') }} as is_partly_covered
    from people
    cross join measures
    where (measures.variable_name is null or answer is not null)
        and (measures.denominator is null or answer_below is not null)
        and (measures.among is null or list_contains(measures.among_codes, {{ answer_to('measures.among') }}))
        and (measures.age_from is null or people.oldest >= measures.age_from)
        and (measures.age_to is null or people.youngest <= measures.age_to)
),

-- A proportion that names no category is given for each.
each_category as (
    select distinct
        measure,
        answer as each_code
    from answered
    where statistic = 'proportion' and category is null
),

problems as (
    select
        'survey_measures: ' || measure || ' has ' || count(*) || ' categories; expected at most 100, so name one'
            as problem
    from each_category
    group by measure
    having count(*) > 100
),

-- A measure whose ages cut through one of the survey's bands cannot be had.
unobtainable as (
    select distinct
        period_end,
        is_default,
        measure
    from answered
    where is_partly_covered
),

series as (
    select distinct
        measures.is_default,
        measures.measure,
        categories.each_code,
        coalesce(measures.category, categories.each_code, 'all') as series_category,
        {{ numbered('measures.is_default, measures.measure, series_category') }} as series_id
    from measures
    left join each_category as categories on measures.measure = categories.measure and not measures.is_default
    where {{ refuse('problems', 'problem') }}
)

select
    period_end,
    answered.person_number,
    is_default,
    measure,
    series.series_id,
    series.series_category as category,
    case
        when answered.variable_name is null then 1
        when series.each_code is not null then cast(answered.answer = series.each_code as double)
        when answered.category is not null then cast(list_contains(answered.codes, answered.answer) as double)
        else cast(answered.answer as double)
    end as numerator,
    case
        when answered.statistic = 'total' then null
        when answered.denominator is null then 1
        when answered.denominator_category is null then cast(answered.answer_below as double)
        else cast(list_contains(answered.denominator_codes, answered.answer_below) as double)
    end as denominator
from answered
anti join unobtainable using (period_end, is_default, measure)
inner join series using (is_default, measure)
