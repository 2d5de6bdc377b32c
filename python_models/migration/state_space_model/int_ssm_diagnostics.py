from typing import Any

import pandas as pd

from popwarehouse.methods.migration.state_space.tables import diagnostic_table
from popwarehouse.runtime.frames import sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    return diagnostic_table(sorted_rows(dbt.ref("int_ssm_components")))
