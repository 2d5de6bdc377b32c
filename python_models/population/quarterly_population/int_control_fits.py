from typing import Any

import pandas as pd

from popwarehouse.methods.population.controls import SERIES, quarter_table
from popwarehouse.runtime.frames import sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    return quarter_table(sorted_rows(dbt.ref("int_controls"), *SERIES, "first_month", "last_month"))
