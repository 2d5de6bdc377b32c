with figures as (
    select
        official.*,
        case when official.is_provisional then 1.96 * errors.revision_error end as revision_margin
    from {{ ref('int_official_migration') }} as official
    left join {{ ref('int_revision_errors') }} as errors
        on errors.source = 'official_migration' and official.is_latest_publication
        and official.period_end = errors.period_end and official.direction = errors.direction
        and official.nationality = errors.nationality
)

select
    published,
    period_end,
    direction,
    nationality,
    estimate,
    lower_95,
    upper_95,
    -- Revisions are taken to be independent of the errors that ONS's bounds cover.
    {% for limit, sign in [('lower_95', '-'), ('upper_95', '+')] %}
        estimate {{ sign }} sqrt(pow(revision_margin, 2) + pow(coalesce({{ limit }} - estimate, 0), 2))
            as with_revisions_{{ limit }},
    {% endfor %}
    case when is_provisional then 'provisional' when not is_provisional then 'final' end as status,
    estimate - lag(estimate) over (partition by period_end, direction, nationality order by published) as revision,
    is_latest_publication,
    {{ data_origin() }} as data_origin
from figures
