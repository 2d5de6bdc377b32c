select
    * exclude (edition),
    published = max(published) over () as is_latest_publication
from {{ ref('stg_official_migration') }}
-- A publication's own workbook says more of a figure than a later table of revisions does.
qualify
    row_number() over (partition by published, period_end, direction, nationality order by is_provisional, edition) = 1
