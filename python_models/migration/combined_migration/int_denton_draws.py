from typing import Any

import pandas as pd

from popwarehouse.methods.migration.denton import denton_draws
from popwarehouse.runtime.frames import settings, sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    chosen = settings(dbt.ref("int_settings"))
    totals = sorted_rows(dbt.ref("int_rapid_year_draws"), "nationality", "direction", "draw", "year")
    indicators = sorted_rows(dbt.ref("int_migration_indicator"), "nationality", "direction", "month")
    return denton_draws(totals, indicators, chosen["denton_method"] == "proportional", chosen["random_seed"])
