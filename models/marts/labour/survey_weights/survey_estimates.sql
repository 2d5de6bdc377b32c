with measures as (
    select distinct
        is_default,
        measure,
        statistic,
        variable_name,
        case
            when statistic = 'total' and (variable_name is null or category is not null) then 'people'
            when statistic = 'proportion' or list_has_all(denominator_codes, codes) and variable_name = denominator
                then 'fraction'
            else 'other'
        end as unit
    from {{ ref('int_survey_measures') }}
),

cells as (
    select
        found.*,
        measures.* exclude (is_default, measure),
        errors.* exclude (period_end, series_id, group_id),
        errors.t_value * errors.standard_error as margin,
        -- A fraction's interval is made on the logit scale, which keeps it between 0 and 1.
        case
            when measures.unit = 'fraction' and found.estimate > 0 and found.contributors < found.respondents
                and found.estimate < 1 then exp(least(margin / (found.estimate * (1 - found.estimate)), 100))
        end as odds_factor
    from {{ ref('int_survey_cells') }} as found
    inner join measures using (is_default, measure)
    -- With nobody in the sample there is no measure of the error, which is not the same as no error.
    left join {{ ref('int_lfs_standard_errors') }} as errors
        on found.period_end = cast(errors.period_end as date)
        and found.series_id = errors.series_id
        and found.group_id = errors.group_id
        and found.contributors > 0
        and found.estimate is not null
    where is_default <> exists (select 1 from {{ ref('stg_survey_measures') }})
)

select
    cells.period_end,
    cells.measure,
    cells.category,
    cells.breakdown,
    cells.group_name,
    cells.statistic,
    cells.variable_name,
    cells.unit,
    cells.estimate,
    cells.standard_error,
    case cells.unit
        when 'fraction' then cells.estimate / (cells.estimate + (1 - cells.estimate) * cells.odds_factor)
        when 'people' then cells.estimate - least(cells.margin, cells.estimate + 0 * cells.margin)
        else cells.estimate - cells.margin
    end as lower_95,
    case cells.unit
        when 'fraction' then cells.estimate / (cells.estimate + (1 - cells.estimate) / cells.odds_factor)
        else cells.estimate + cells.margin
    end as upper_95,
    cells.design_effect,
    cells.respondents,
    cells.contributors,
    cells.contributors < {{ setting('survey_min_respondents') }} or cells.is_one_cluster as is_thin,
    cells.previous_estimate,
    cells.estimate - cells.previous_estimate as revision,
    cells.revision_standard_error,
    cells.change_since,
    cells.estimate - earlier.estimate as change,
    case when earlier.standard_error is not null then cells.change_standard_error end as change_standard_error,
    cells.estimate - last_year.estimate as annual_change,
    case when last_year.standard_error is not null then cells.annual_change_standard_error end
        as annual_change_standard_error,
    cells.is_default,
    {{ data_origin() }} as data_origin
from cells
{% for name, period in [('earlier', 'change_since'), ('last_year', 'year_before')] %}
    left join cells as {{ name }}
        on cells.{{ period }} = {{ name }}.period_end
        and cells.series_id = {{ name }}.series_id
        and cells.group_id = {{ name }}.group_id
{% endfor %}
