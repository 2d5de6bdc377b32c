with visas as (
    select
        count(*) as copies,
        visa_type like '%visit%' as is_visit
    from {{ ref('stg_visas') }}
    where reject_reason is null
    group by person_id, visa_type, start_date, end_date
),

crossing_days as (
    select
        person_id,
        crossing_date,
        count(*) as copies,
        case when min(direction) = max(direction) then 1 else 2 end as crossings
    from {{ ref('stg_border_crossings') }}
    where reject_reason is null
    group by person_id, crossing_date
),

placed_days as (
    select
        crossing_days.*,
        case
            when crossing_days.crossing_date > border_extract.extract_date then 'late'
            when periods.person_id is null then 'no_visa'
            else 'used'
        end as fate,
        {{ add_months('border_extract.extract_date', -12) }} as year_before_extract
    from crossing_days
    cross join {{ ref('int_border_extract') }} as border_extract
    left join {{ ref('int_visa_periods') }} as periods
        on crossing_days.person_id = periods.person_id
        and crossing_days.crossing_date between periods.period_start and periods.period_end
),

periods as (
    select * from {{ ref('int_visa_periods') }}
    left join {{ ref('int_period_edges') }} using (person_id, period_start)
),

counts as (
    {{ quality_counts(ref('stg_visas'), {'visas_read': 'count(*)', 'visas_rejected': 'count(reject_reason)'}) }}
    union all
    {{ quality_counts('visas', {
        'visas_duplicated': 'sum(copies - 1)', 'visas_for_visits': 'count_if(is_visit)',
        'visas_used': 'count_if(not is_visit)'
    }) }}
    union all
    {{ quality_counts(
        ref('stg_border_crossings'), {'crossings_read': 'count(*)', 'crossings_rejected': 'count(reject_reason)'}
    ) }}
    union all
    {{ quality_counts('placed_days', {
        'crossings_duplicated': 'sum(copies - crossings)',
        'crossings_after_extract': "sum(case when fate = 'late' then crossings end)",
        'crossings_without_visa': "sum(case when fate = 'no_visa' then crossings end)",
        'crossings_used': "sum(case when fate = 'used' then crossings end)",
        'days_with_both_directions': 'count_if(crossings = 2)',
        'recent_months_with_crossings': 'bit_count(bit_or(case when crossing_date > year_before_extract'
            ~ " and fate <> 'late' then cast(power(2, month(crossing_date)) as integer) end))"
    }) }}
    union all
    {{ quality_counts('periods', {
        'periods': 'count(*)', 'periods_unused': 'count_if(has_same_day_edge is null)',
        'periods_with_same_day_edge': 'count_if(has_same_day_edge)'
    }) }}
    union all
    {{ quality_counts(ref('int_visa_stays'), {
        'stays': 'count(*)', 'stays_long_term': 'count_if(is_long_term)',
        'stays_started_by_proxy': 'count_if(starts_by_proxy)', 'stays_ended_by_proxy': 'count_if(ends_by_proxy)',
        'stays_with_indefinite_leave': 'count_if(stay_end is null)',
        'stays_abroad_with_leave_running': 'count(abroad_since)',
        'stays_continuing_a_residence': 'count_if(is_long_term and follows_residence)'
    }) }}
)

select
    'border' as source,
    measure,
    records
from counts
where exists (select 1 from {{ ref('stg_visas') }})
