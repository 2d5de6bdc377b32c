from typing import Any

import pandas as pd

from popwarehouse.methods.population.account import account_table
from popwarehouse.runtime.cache import reused
from popwarehouse.runtime.frames import sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    return reused(account_table)(sorted_rows(dbt.ref("int_account_cells"), "area_code", "sex", "year", "age"))
