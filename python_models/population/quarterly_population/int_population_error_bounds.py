from typing import Any

import pandas as pd

from popwarehouse.methods.population.population_error import error_table
from popwarehouse.runtime.cache import reused
from popwarehouse.runtime.frames import settings, sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    chosen = settings(dbt.ref("int_settings"))
    terms, containing = (
        sorted_rows(dbt.ref("int_population_error_terms")),
        sorted_rows(dbt.ref("int_population_rollup")),
    )
    groups = sorted_rows(dbt.ref("int_population_members").filter("is_group").select("area_code, part_code, share"))
    return reused(error_table)(terms, containing, chosen["draws"], chosen["random_seed"], groups)
