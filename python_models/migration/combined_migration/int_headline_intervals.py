from typing import Any

import pandas as pd

from popwarehouse.methods.migration.summed_draws import summarise
from popwarehouse.runtime.frames import sorted_draws, sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    draws = sorted_draws(dbt.ref("int_headline_draws"))
    return summarise(sorted_rows(dbt.ref("int_headline_period_members")), draws)
