with found as (
    {% for name in [
        'total', 'age', 'flow', 'cross_check', 'projection', 'small_area',
        'migration', 'record', 'labour', 'survey', 'census'
    ] %}
        select * from {{ ref('int_' ~ name ~ '_findings') }}
        {{ 'union all by name' if not loop.last }}
    {% endfor %}
),

pieces as (
    select
        found.*,
        sentences.sentence,
        sentences.unit,
        coalesce(found.value < found.expected_low, false) as is_low,
        case when is_low then found.expected_low else found.expected_high end as bound,
        coalesce({{ place_name('area_code', 'areas.area_name') }}, 'all areas') as place,
        coalesce({{ month_name('found.period_end') }}, 'all periods') as day,
        coalesce({{ breakdown_in_words('found.breakdown') }}, 'all') as what,
        case
            when unit = 'gap'
                then {{ in_unit('abs(found.value)', "'percent'") }} || if(found.value < 0, ' below', ' above')
            when unit <> 'change' then {{ in_unit('found.value', 'unit') }}
            else case
                    when starts_with(sentence, 'in the ') then if(found.value < 0, 'shrinks ', 'grows ')
                    else if(found.value < 0, 'shrank ', 'grew ')
                end || {{ in_unit('abs(found.value)', 'unit') }}
        end as figure,
        case
            when unit = 'plain' then ''
            when unit = 'gap' then ', where chance explains up to ' || {{ in_unit('abs(bound)', "'percent'") }}
            when unit = 'change' and is_low and bound < 0
                then ', where a fall of up to ' || {{ in_unit('-bound', 'unit') }} || ' is usual'
            when unit = 'change' and is_low
                then ', where growth of at least ' || {{ in_unit('bound', 'unit') }} || ' is usual'
            else ', where ' || case when is_low then 'at least ' else 'up to ' end || {{ in_unit('bound', 'unit') }}
                || ' is usual'
        end as expected
    from found
    left join {{ ref('finding_sentences') }} as sentences using (check_name)
    left join {{ ref('int_areas') }} as areas using (area_code)
),

-- The pieces go in together, so that braces in a user's names are left alone.
worded as (
    select
        *,
        format(
            replace(
                replace(replace(replace(sentence, '{place}', '{0}'), '{value}', '{1}'), '{date}', '{2}'),
                '{what}',
                '{3}'
            ),
            place, figure, day, what
        ) || expected || '.' as words
    from pieces
)

select
    found.subject,
    found.check_name,
    found.severity,
    found.area_code,
    found.period_end,
    found.breakdown,
    found.value,
    found.expected_low,
    found.expected_high,
    upper(found.words[1]) || found.words[2:] as message,
    (
        select first(accepted.reason order by accepted.area_code, accepted.period_end)
        from {{ ref('stg_accepted_findings') }} as accepted
        where {{ accepts('accepted', 'found') }}
    ) as accepted_because,
    {{ data_origin() }} as data_origin,
    upper(found.advice[1]) || found.advice[2:] || if(found.advice like '%?', '', '.') as advice
from worded as found
