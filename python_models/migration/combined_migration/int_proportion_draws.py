from typing import Any

import pandas as pd

from popwarehouse.methods.migration.proportions import proportion_draws
from popwarehouse.runtime.cache import reused
from popwarehouse.runtime.frames import settings, sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    chosen = settings(dbt.ref("int_settings"))
    weights = dbt.ref("int_proportion_weights").filter("proportion is not null")
    return reused(proportion_draws)(
        sorted_rows(weights, "parameter", "evidence_year"), chosen["draws"], chosen["random_seed"]
    )
