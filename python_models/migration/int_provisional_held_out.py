from typing import Any

import pandas as pd

from popwarehouse.cache import reused
from popwarehouse.methods.classifier import held_out_chances
from popwarehouse.warehouse import sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    return reused(held_out_chances)(sorted_rows(dbt.ref("int_open_cases")))
