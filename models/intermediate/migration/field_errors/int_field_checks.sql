{% set fields = ['nationality', 'sex', 'birth_year', 'area_code', 'arrival_date'] %}

with sample as (
    select
        recorded.* replace (
            coalesce(nationalities.meaning, error({{ at_source('recorded') }} || {{ unknown_nationality() }}))
                as nationality,
            case when recorded.source = 'border' then {{ linked_person('recorded.person_id') }}
                else recorded.person_id
            end as person_id
        )
    from {{ ref('stg_benchmark_sample') }} as recorded
    {{ with_links('recorded.person_id') }}
    {{ with_meaning('nationality', 'nationalities') }}
),

recorded as (
    select
        'rapid' as source,
        person_id,
        {{ fields | join(', ') }}
    from {{ ref('int_rapid_people') }}
    semi join sample using (person_id)
    union all
    select
        'border' as source,
        person_id,
        {{ fields[:-1] | join(', ') }},
        stay_start as arrival_date
    from {{ border_stays() }}
    semi join sample using (person_id)
    qualify stay_start = min(stay_start) over (partition by person_id)
),

checks as (
    select
        source,
        unnest({{ ['person'] + fields + ['arrival_tax_year'] }}) as field,
        -- A field that either side leaves blank is not checked.
        unnest([
            recorded.person_id is null,
            {% for field in fields %}
                sample.{{ field }} <> recorded.{{ field }},
            {% endfor %}
            {{ tax_year('sample.arrival_date') }} <> {{ tax_year('recorded.arrival_date') }}
        ]) as is_wrong
    from sample
    left join recorded using (source, person_id)
)

select
    source,
    field,
    count(*) as checked,
    count(*) filter (where is_wrong) as wrong
from checks
where is_wrong is not null
group by source, field
