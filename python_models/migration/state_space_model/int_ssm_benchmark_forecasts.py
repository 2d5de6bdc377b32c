from typing import Any

import pandas as pd

from popwarehouse.methods.migration.state_space.tables import benchmark_table
from popwarehouse.runtime.cache import reused
from popwarehouse.runtime.frames import sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    series = sorted_rows(dbt.ref("int_ssm_series").filter("is_published"))
    return reused(benchmark_table)(series, sorted_rows(dbt.ref("int_ssm_links")))
