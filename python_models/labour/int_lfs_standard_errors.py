from typing import Any

import pandas as pd

from popwarehouse.cache import reused
from popwarehouse.methods.survey import standard_errors
from popwarehouse.warehouse import settings, sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    chosen = settings(dbt.ref("int_settings"))
    return reused(standard_errors)(
        sorted_rows(dbt.ref("int_lfs_weights"), "period_end", "person_number"),
        sorted_rows(dbt.ref("int_lfs_control_members")),
        sorted_rows(dbt.ref("int_lfs_domains")),
        chosen["one_weight_per_household"],
    )
