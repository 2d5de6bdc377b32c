from typing import Any

import pandas as pd

from popwarehouse.methods.migration.record_error import record_error_draws
from popwarehouse.runtime.frames import settings, sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    chosen = settings(dbt.ref("int_settings"))
    return record_error_draws(sorted_rows(dbt.ref("int_record_errors")), chosen["draws"], chosen["random_seed"])
