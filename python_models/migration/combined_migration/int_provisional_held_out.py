from typing import Any

import pandas as pd

from popwarehouse.methods.migration.classifier import chances_by_year
from popwarehouse.runtime.cache import reused
from popwarehouse.runtime.frames import settings, sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    history = settings(dbt.ref("int_settings"))["adjustment_history_years"]
    return reused(chances_by_year)(sorted_rows(dbt.ref("int_open_cases")), history)
