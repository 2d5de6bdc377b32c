from typing import Any

import pandas as pd

from popwarehouse.methods.migration.classifier import predicted_draws
from popwarehouse.runtime.cache import reused
from popwarehouse.runtime.frames import settings, sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    chosen = settings(dbt.ref("int_settings"))
    cases = sorted_rows(dbt.ref("int_open_cases"))
    return reused(predicted_draws)(cases, chosen["draws"], chosen["random_seed"], chosen["adjustment_history_years"])
