select
    *,
    'published' as data_origin
from ({{ compare_runs(ref('ons_ls_rerun')) }})
