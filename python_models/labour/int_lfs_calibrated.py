from typing import Any

import pandas as pd

from popwarehouse.cache import reused
from popwarehouse.methods.calibration import Distance
from popwarehouse.methods.survey import calibrated_weights
from popwarehouse.warehouse import settings, sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    chosen = settings(dbt.ref("int_settings"))
    return reused(calibrated_weights)(
        sorted_rows(dbt.ref("int_lfs_starting_weights"), "period_end", "person_number"),
        sorted_rows(dbt.ref("int_lfs_control_members")),
        sorted_rows(dbt.ref("int_lfs_controls"), "period_end", "control_number"),
        Distance(chosen["calibration_method"], chosen["calibration_lower_bound"], chosen["calibration_upper_bound"]),
        chosen["one_weight_per_household"],
    )
