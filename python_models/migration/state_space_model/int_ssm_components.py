from typing import Any

import pandas as pd

from popwarehouse.methods.migration.state_space.tables import component_table
from popwarehouse.runtime.cache import reused
from popwarehouse.runtime.frames import sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    series, links = sorted_rows(dbt.ref("int_ssm_series")), sorted_rows(dbt.ref("int_ssm_links"))
    return reused(component_table)(series, links, sorted_rows(dbt.ref("int_ssm_fits")))
