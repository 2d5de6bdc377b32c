from typing import Any

import pandas as pd

from popwarehouse.methods.population.age_correction import smooth_table
from popwarehouse.plugin import log
from popwarehouse.runtime.cache import reused
from popwarehouse.runtime.frames import sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    cells = sorted_rows(dbt.ref("int_age_correction_evidence"), "year", "source", "area_code", "sex", "age")
    return reused(smooth_table)(cells, log)
