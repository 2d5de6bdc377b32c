from typing import Any

import pandas as pd

from popwarehouse.methods.migration.measurement_error import error_table
from popwarehouse.runtime.frames import sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    return error_table(sorted_rows(dbt.ref("int_arrival_differences")))
