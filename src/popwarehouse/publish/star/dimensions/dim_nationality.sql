select
    code as nationality,
    label as nationality_label,
    case
        when code in ('british', 'uk') then 'UK'
        when code in ('eu', 'non_eu') then 'Non-UK'
        else label
    end as broad_group,
    code in ('all', 'total', 'non_uk') as is_total
from ({{ used }})
order by code
