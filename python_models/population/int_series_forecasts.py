from typing import Any

import pandas as pd

from popwarehouse.methods.population.forecasting import forecast_table
from popwarehouse.plugin import log
from popwarehouse.runtime.cache import reused
from popwarehouse.runtime.frames import sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    history = sorted_rows(dbt.ref("int_forecast_history"), "series_id", "period_end")
    return reused(forecast_table)(history, log)
