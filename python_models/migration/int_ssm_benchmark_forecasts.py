from typing import Any

import pandas as pd

from popwarehouse.cache import reused
from popwarehouse.methods.state_space.tables import benchmark_table
from popwarehouse.warehouse import sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    series = sorted_rows(dbt.ref("int_ssm_series").filter("is_published"))
    return reused(benchmark_table)(series, sorted_rows(dbt.ref("int_ssm_links")))
