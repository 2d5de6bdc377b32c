from typing import Any

import pandas as pd

from popwarehouse.methods.migration.classifier import held_out_chances
from popwarehouse.runtime.cache import reused
from popwarehouse.runtime.frames import sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    return reused(held_out_chances)(sorted_rows(dbt.ref("int_open_cases")))
