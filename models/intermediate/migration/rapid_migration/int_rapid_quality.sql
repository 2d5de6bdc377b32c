with people as (
    select
        *,
        case
            when is_rejected then 'rejected'
            when nationality = 'british' then 'british'
            when {{ tax_year('registration_date') }} > latest_year then 'late'
            else 'used'
        end as fate
    from {{ ref('int_rapid_people') }}
    cross join (select latest_year from {{ ref('int_rapid_extract') }}) as rapid_extract
),

years as (
    select
        years.*,
        case
            when people.fate is null then 'unregistered'
            when people.fate <> 'used' then 'left_out'
            when years.tax_year_ending < {{ tax_year('people.registration_date') }} then 'early'
            else 'used'
        end as fate
    from {{ ref('int_rapid_years') }} as years
    left join people using (person_id)
),

counts as (
    {{ quality_counts('people', {
        'registrations_read': 'sum(copies)', 'registrations_duplicated': 'sum(copies - 1)',
        'registrations_rejected': "count_if(fate = 'rejected')",
        'registrations_of_uk_nationals': "count_if(fate = 'british')",
        'registrations_after_extract': "count_if(fate = 'late')", 'registrations_used': "count_if(fate = 'used')"
    }) }}
    union all
    {{ quality_counts('years', {
        'activity_read': 'sum(copies)', 'activity_duplicated': 'sum(copies - 1)',
        'activity_without_registration': "count_if(fate = 'unregistered')",
        'activity_of_people_left_out': "count_if(fate = 'left_out')",
        'activity_before_registration': "count_if(fate = 'early')", 'activity_used': "count_if(fate = 'used')",
        'years_without_uk_address': "count_if(fate = 'used' and lacks_uk_address)"
    }) }}
    union all
    {{ quality_counts(
        ref('int_rapid_extract'), {'tax_years_without_rows': 'max(latest_year - first_year + 1 - years_with_rows)'}
    ) }}
    union all
    {{ quality_counts(ref('int_rapid_first_arrivals'), {
        'arrivals_in_category_1': 'count_if(long_term_category = 1)',
        'arrivals_in_category_2': 'count_if(long_term_category = 2)',
        'arrivals_in_category_3': 'count_if(long_term_category = 3)',
        'arrivals_in_category_4': 'count_if(long_term_category = 4)',
        'arrivals_undetermined': 'count_if(is_undetermined)',
        'arrivals_short_term': 'count_if(long_term_category is null and not is_undetermined)'
    }) }}
    union all
    {{ quality_counts(ref('int_rapid_spells'), {'re_arrivals': "count_if(kind = 're_arrival' and is_long_term)"}) }}
)

select
    'rapid' as source,
    measure,
    records
from counts
where exists (select 1 from {{ ref('int_registrations') }})
