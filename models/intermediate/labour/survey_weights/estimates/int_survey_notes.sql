with periods as (
    select
        period_end,
        strftime(period_end, '%Y-%m') as period,
        count(country_of_birth) > 0 as has_birth,
        count(tenure) > 0 as has_tenure,
        max(control_source) as control_source
    from {{ ref('int_lfs_controls') }}
    group by period_end
),

people as (
    select * from {{ ref('int_lfs_sample') }}
),

measures as (
    select * from {{ ref('int_survey_measures') }}
),

cells as (
    select * from {{ ref('int_survey_cells') }}
),

clusters as (
    select distinct
        period_end,
        cluster_id
    from people
),

named_codes as (
    select distinct
        measure,
        unnest([variable_name, denominator, among]) as column_name,
        unnest([codes, denominator_codes, among_codes]) as wanted
    from measures
    where not is_default
),

unmatched_codes as (
    select
        named.measure,
        named.column_name,
        codes.code
    from named_codes as named
    cross join unnest(named.wanted) as codes (code)
    cross join (
        select
            economic_activity,
            {{ own_variables() }} as answers
        from people
    ) as asked
    group by named.measure, named.column_name, codes.code
    having not bool_or({{ answer_to('named.column_name') }} = codes.code)
),

uncontrolled as (
    select
        *,
        {{ own_variables() }} as answers
    from {{ ref('int_lfs_weights') }}
    anti join {{ ref('int_lfs_control_members') }} using (period_end, person_number)
),

-- Those people's answers, in the columns that the controls fill.
uncontrolled_answers as (
    select
        period_end,
        margins.name,
        case margins.name
            {% for name in ['area_code', 'sex', 'country_of_birth', 'tenure'] %}
                when '{{ name }}' then uncontrolled.{{ name }}
            {% endfor %}
            when 'age' then uncontrolled.youngest::varchar
            else uncontrolled.answers[margins.name]
        end as answer
    from uncontrolled
    inner join (
        select distinct
            period_end,
            unnest(from_json(margin, '["varchar"]')) as name
        from {{ ref('int_lfs_controls') }}
    ) as margins using (period_end)
),

uncontrolled_categories as (
    select
        period_end,
        name || ' ' || {{ listed('answer') }} as categories
    from uncontrolled_answers
    where answer is not null
    group by period_end, name
),

notes as (
    select
        {{ warning('missing answers') }},
        count(*) || ' people in ' || strftime(period_end, '%Y-%m') || ' lack ' || lacks
        || ', so they get no weight and others stand for them' as cause
    from {{ ref('int_lfs_sample') }}
    where lacks is not null
    group by period_end, lacks
    union all by name
    select
        {{ warning('design') }},
        'the responses for ' || strftime(period_end, '%Y-%m') || ' have no '
        || case
            when bool_and(person_id = source_file || ':' || source_line)
                then 'person identifier and no household, so rows identify people, and each person is their own cluster'
            else 'household, so each person is their own cluster'
        end
        || '. The standard errors allow for no clustering' as cause
    from people
    where is_own_cluster
    group by period_end
    union all by name
    select
        {{ warning('design') }},
        count(*) || ' strata in ' || strftime(period_end, '%Y-%m')
        || ' have one cluster each, so the standard errors err high' as cause,
        'merge them with their neighbours' as advice
    from (
        select period_end from {{ ref('int_lfs_weights') }}
        group by period_end, stratum
        having min(cluster_id) = max(cluster_id) and stratum is not null
    )
    group by period_end
    union all by name
    select
        {{ remark('change') }},
        round(100 * count(earlier.cluster_id) / count(*))::integer || '% of the clusters in '
        || strftime(later.period_end, '%Y-%m') || ' are also in ' || strftime(compared.change_since, '%Y-%m')
        || ', by their identifiers. The standard errors of change allow for that overlap' as cause
    from clusters as later
    inner join (
        select distinct
            period_end,
            change_since
        from cells
    ) as compared
        on later.period_end = compared.period_end
    left join clusters as earlier
        on compared.change_since = earlier.period_end and later.cluster_id = earlier.cluster_id
    where compared.change_since is not null
    group by later.period_end, compared.change_since
    union all by name
    select
        {{ warning('measures') }},
        'the default measures for ' || periods.period || case
            when count(cells.age_group) = 0 then ' are skipped, for want of economic_activity'
            else ' are skipped at 16 to 64, for want of ages that mark that group out'
        end as cause
    from periods
    left join cells on periods.period_end = cells.period_end and cells.is_default
    group by periods.period
    having count(*) filter (where cells.age_group = '16-64') = 0
    union all by name
    select
        {{ warning('measures') }},
        measures.measure || ' by ' || measures.breakdown || ' is skipped for ' || {{ listed('periods.period') }}
        || ', for want of answers to ' || concat_ws(
            ' or ', measures.variable_name, nullif(measures.denominator, measures.variable_name), measures.among,
            nullif(replace(measures.breakdown, '; ', ' or '), 'all'),
            case when coalesce(measures.age_from, measures.age_to) is not null then 'ages that fit its limits' end
        ) as cause
    from measures
    cross join periods
    anti join cells using (period_end, is_default, measure, breakdown)
    where not measures.is_default
    group by
        measures.measure, measures.breakdown, measures.variable_name, measures.denominator, measures.among,
        measures.age_from, measures.age_to
    union all by name
    select distinct
        {{ warning('measures') }},
        measure || ' counts the code ' || code || ' of ' || column_name || ', which no respondent has' as cause
    from unmatched_codes
    union all by name
    select distinct
        {{ warning('controls') }},
        'the derived controls for ' || strftime(period_end, '%Y-%m') || ' cover only ages ' || covered_from
        || coalesce(' to ' || covered_to, ' and over')
        || ', as the survey does' as cause,
        'the vars lfs_youngest_age and lfs_oldest_age can set its ages' as advice
    from {{ ref('int_lfs_control_population') }}
    where not is_covered
    union all by name
    select
        {{ warning('controls') }},
        'the survey for ' || strftime(period_end, '%Y-%m') || ' has nobody under 16, so if the total for '
        || min(controls.control) || ' has children in it, they are counted as adults' as cause
    from {{ ref('int_lfs_controls') }} as controls
    where controls.age_from < 15 and period_end not in (
            select people.period_end from people
            where people.youngest < 16
        )
    group by period_end
    union all by name
    select
        {{ remark('controls') }},
        'the margins for ' || strftime(period_end, '%Y-%m') || ' differ a little, so ' || {{ listed('control', 4) }}
        || format(' are scaled to agree with the others, by at most {:.2g}%', 100 * max(abs(reconciliation_factor - 1)))
            as cause
    from {{ ref('int_lfs_targets') }}
    where control_source = 'supplied' and abs(reconciliation_factor - 1) > 1e-9
    group by period_end
    union all by name
    select
        {{ remark('controls') }},
        'the controls for ' || strftime(period_end, '%Y-%m') || ' are shares, so the starting weights set the total'
            as cause
    from {{ ref('int_lfs_controls') }}
    where total_of is null
    group by period_end
    having count(total) = 0
    union all by name
    select
        {{ warning('controls') }},
        count(distinct person_number) || ' people in ' || strftime(period_end, '%Y-%m') || ' gave no '
        || controls.total_of || ', so they add nothing to its total' as cause,
        'if they have some, fill it in' as advice
    from {{ ref('int_lfs_control_members') }}
    inner join {{ ref('int_lfs_controls') }} as controls using (period_end, control_number)
    inner join people using (period_end, person_number)
    where controls.total_of is not null and not map_contains({{ own_variables('people.variables') }}, controls.total_of)
    group by period_end, controls.total_of
    union all by name
    select
        {{ remark('weights') }},
        count(*) || ' weights in ' || strftime(period_end, '%Y-%m') || ' are trimmed' as cause
    from {{ ref('int_lfs_weights') }}
    where weight in ({{ setting('survey_min_weight') | tojson }}, {{ setting('survey_max_weight') | tojson }})
    group by period_end
    union all by name
    select
        {{ warning('controls') }},
        'the derived controls for ' || period || ' leave out ' || concat_ws(
            ' and ',
            case when not has_birth then 'country of birth (no population_by_birth for the survey''s ages)' end,
            case when not has_tenure then 'tenure (no tenure_shares)' end
        ) as cause
    from periods
    where control_source = 'derived' and not (has_birth and has_tenure)
    union all by name
    select
        {{ remark('non-response') }},
        period || ' has no issued sample, so its weights have no non-response adjustment' as cause
    from periods
    where period_end not in (select period_end from {{ ref('stg_lfs_issued_sample') }})
    union all by name
    select
        {{ warning('weights') }},
        count(*) || ' weights in ' || strftime(period_end, '%Y-%m') || ' are negative' as cause,
        'raking or logit avoids that' as advice
    from {{ ref('int_lfs_weights') }}
    where weight < 0
    group by period_end
    union all by name
    select
        {{ warning('controls') }},
        count(*) || ' people in ' || strftime(period_end, '%Y-%m') || ' belong to no control' || coalesce(
            ' (they have ' || (
                select string_agg(found.categories, '; ' order by found.categories)
                from uncontrolled_categories as found
                where found.period_end = uncontrolled.period_end
            ) || ')', ''
        ) || ', so their weights are added to the controls'' total' as cause,
        'give them a control, or merge them with a category that has one' as advice
    from uncontrolled
    group by period_end
)

{{ worded('notes', has_places=false) }}
