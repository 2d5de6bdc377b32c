from typing import Any

import pandas as pd

from popwarehouse.methods.frames import stack
from popwarehouse.methods.migration.summed_draws import FIGURE, INTERVAL, summarise
from popwarehouse.runtime.frames import sorted_draws, sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    members = sorted_rows(dbt.ref("int_ssm_period_members"))
    draws = sorted_draws(dbt.ref("int_ssm_draws"))
    parts = (
        summarise(members[members["scenario"] == scenario], rows).assign(scenario=scenario)
        for scenario, rows in draws.groupby("scenario")
    )
    return stack(parts, {"scenario": "str"} | FIGURE | INTERVAL)
