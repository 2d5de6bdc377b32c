from typing import Any

import pandas as pd

from popwarehouse.methods.population.forecasting import forecast_table
from popwarehouse.methods.population.pooled_forecasts import pooled_table
from popwarehouse.plugin import log
from popwarehouse.runtime.cache import reused
from popwarehouse.runtime.frames import settings, sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    history = sorted_rows(dbt.ref("int_forecast_history"), "series_id", "period_end")
    if settings(dbt.ref("int_settings"))["forecast_method"] == "pooled":
        return pooled_table(history)
    return reused(forecast_table)(history, log)
