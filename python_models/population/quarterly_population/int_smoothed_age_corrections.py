from typing import Any

import pyarrow as pa

from popwarehouse.methods.population.age_correction import smooth_table
from popwarehouse.plugin import log
from popwarehouse.runtime.cache import reused
from popwarehouse.runtime.frames import sorted_cells


def model(dbt: Any, session: Any) -> pa.Table:
    cells = sorted_cells(dbt.ref("int_age_correction_evidence"), "year", "source", "area_code", "sex", "age")
    return pa.Table.from_pandas(reused(smooth_table)(cells, log), preserve_index=False)
