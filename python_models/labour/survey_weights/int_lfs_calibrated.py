import math
from typing import Any

import pyarrow as pa

from popwarehouse.methods.labour.calibration import Distance
from popwarehouse.methods.labour.survey import calibrated_weights
from popwarehouse.runtime.cache import reused
from popwarehouse.runtime.frames import by_period, settings, sorted_rows


def model(dbt: Any, session: Any) -> pa.Table:
    chosen = settings(dbt.ref("int_settings"))
    people, members = dbt.ref("int_lfs_starting_weights"), dbt.ref("int_lfs_control_members")
    controls = dbt.ref("int_lfs_targets")
    distance = Distance(
        chosen["calibration_method"],
        chosen["calibration_lower_bound"],
        chosen["calibration_upper_bound"],
        -math.inf if chosen["survey_min_weight"] is None else chosen["survey_min_weight"],
        chosen["survey_max_weight"] or math.inf,
    )
    return by_period(
        people,
        lambda period: reused(calibrated_weights, period)(
            sorted_rows(people.filter(period), "person_number"),
            sorted_rows(members.filter(period)),
            sorted_rows(controls.filter(period), "control_number"),
            distance,
            chosen["one_weight_per_household"],
        ),
    )
