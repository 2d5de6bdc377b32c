select
    * replace (
        {% for count in ['people', 'base', 'events', 'records'] %}
            cast({{ count }} as bigint) as {{ count }},
        {% endfor %}
        case
            when made_with not in ({{ aggregates_made_with() }}, {{ aggregates_made_with(names_rule=false) }})
                then error(
                        source_file || ': made with ' || made_with || ', but this build has '
                        || {{ aggregates_made_with() }}
                    )
            when source = 'border' and exists (select 1 from {{ ref('stg_visas') }})
                or source = 'rapid' and exists (select 1 from {{ ref('stg_rapid_registrations') }})
                then error(source_file || ': the ' || source || ' records are in the folder too; keep one or the other')
            when kind = 'quality' and count(*) over (partition by kind, source, measure) > 1
                then error(source_file || ': the folder holds more than one export of the ' || source || ' records')
            else source
        end as source
    )
from {{ ref('stg_record_aggregates') }}
