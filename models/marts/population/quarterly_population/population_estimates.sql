with age_groups as (
    {{ age_groups(setting('age_groups'), '(select max(top_age) from ' ~ ref('int_mid_year_totals') ~ ')') }}
)

select
    quarter_end,
    area_code,
    labels.area_name,
    labels.is_lowest_area,
    sex,
    age_groups.age_group,
    age_from,
    age_groups.age_to,
    summed.people as population,
    labels.status,
    labels.basis,
    labels.base_year,
    '{{ setting("age_method") }}' as age_method,
    labels.correction_source,
    {{ data_origin() }} as data_origin,
    labels.break_in_ages as series_break,
    summed.lower_95,
    summed.upper_95,
    {{ interval_around('summed.people', 'summed.next_official_half_width', 'next_official_') }}
from {{ ref('int_age_groups') }} as summed
inner join {{ ref('int_area_quarters') }} as labels using (quarter_end, area_code)
inner join age_groups using (age_from)
where summed.data_to = {{ all_data() }} and summed.has_every_part
