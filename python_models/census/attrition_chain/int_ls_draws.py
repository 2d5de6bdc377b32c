from typing import Any

import pandas as pd

from popwarehouse.methods.census.attrition_draws import draw_studies
from popwarehouse.runtime.cache import reused
from popwarehouse.runtime.frames import settings, sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    chosen = settings(dbt.ref("int_settings"))
    cells = sorted_rows(dbt.ref("int_ls_attrition"), "census_year", "sex", "age_from")
    return reused(draw_studies)(cells, chosen["census_interval"], chosen["draws"], chosen["random_seed"])
