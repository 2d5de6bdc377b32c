from typing import Any

import pandas as pd

from popwarehouse.methods.migration.breakdown import breakdown_table
from popwarehouse.runtime.cache import reused
from popwarehouse.runtime.frames import sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    totals = sorted_rows(dbt.ref("int_breakdown_totals"))
    cells = sorted_rows(dbt.ref("int_breakdown_cells"))
    margins = sorted_rows(dbt.ref("int_breakdown_margins"))
    return reused(breakdown_table)(totals, cells, margins)
