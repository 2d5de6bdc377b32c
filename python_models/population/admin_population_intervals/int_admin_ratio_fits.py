from typing import Any

import pandas as pd

from popwarehouse.methods.population.admin_error import ratio_table
from popwarehouse.runtime.cache import reused
from popwarehouse.runtime.frames import settings, sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    chosen = settings(dbt.ref("int_settings"))
    cells = sorted_rows(dbt.ref("int_admin_census_year"), "area_code", "sex", "age")
    return reused(ratio_table)(cells, chosen["admin_clusters"], chosen["random_seed"])
