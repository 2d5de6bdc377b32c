from typing import Any

import pandas as pd

from popwarehouse.methods.migration.state_space.fit import MOST_ITERATIONS
from popwarehouse.methods.migration.state_space.tables import fit_table
from popwarehouse.plugin import log
from popwarehouse.runtime.cache import reused
from popwarehouse.runtime.frames import sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    series, links = sorted_rows(dbt.ref("int_ssm_series")), sorted_rows(dbt.ref("int_ssm_links"))
    return reused(fit_table)(series, links, log, MOST_ITERATIONS)
