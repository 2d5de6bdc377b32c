with months as (
    select
        *,
        {{ tax_year_of_month('month') }} as tax_year
    from {{ ref('int_migration_month_draws') }}
    inner join {{ ref('int_migration_sources') }} using (nationality)
    where draw = 0
),

labelled as (
    select
        months.*,
        coalesce(survey.source, months.source) as used_source,
        case
            when months.source = 'survey' then survey.source <> 'survey'
            when months.source = 'border'
                then months.month > months.last_month - interval {{ migration_definition().window }} month
            -- Arrivals take up to three more years to register and be classified, and departures one to show.
            else months.tax_year > year(months.last_month) - case when months.direction = 'in' then 3 else 1 end
        end as is_provisional,
        months.month > months.last_month - interval 12 month and exists (
            select 1 from {{ ref('int_final_year_cases') }} as cases
            where cases.nationality = months.nationality and cases.direction = months.direction
        ) as is_classified,
        coalesce(errors.is_incomplete, false) as is_incomplete
    from months
    left join {{ ref('int_record_errors') }} as errors using (nationality, direction, month)
    left join {{ ref('int_surveyed_nationalities') }} as survey using (nationality, direction, month)
)

select
    nationality,
    direction,
    month,
    {% for step in migration_steps() %}
        {{ step }},
    {% endfor %}
    estimate,
    used_source as source,
    is_classified,
    is_incomplete,
    case
        when month > last_month then 'forecast'
        when is_provisional or is_incomplete then 'provisional'
        else 'observed'
    end as status,
    not is_incomplete and not exists (
        select 1 from {{ ref('int_proportion_weights') }} as unadjusted
        where unadjusted.proportion is null and unadjusted.is_applied
            and unadjusted.nationality = labelled.nationality and unadjusted.direction = labelled.direction
            and case
                when labelled.source = 'border' then labelled.is_provisional
                else unadjusted.year = least(labelled.tax_year, year(labelled.last_month))
            end
    ) as is_fully_adjusted
from labelled
