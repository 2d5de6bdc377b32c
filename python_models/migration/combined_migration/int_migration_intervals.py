from typing import Any

import pandas as pd

from popwarehouse.methods.migration.summed_draws import summarise
from popwarehouse.runtime.frames import sorted_draws, sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    draws = sorted_draws(dbt.ref("int_migration_month_draws"))
    steps = [name for name in draws if name not in ("month", "direction", "nationality", "draw", "estimate")]
    return summarise(sorted_rows(dbt.ref("int_migration_period_members")), draws, steps)
