from typing import Any

import pyarrow as pa

from popwarehouse.methods.labour.controls import agreed_totals
from popwarehouse.runtime.cache import reused
from popwarehouse.runtime.frames import by_period, settings, sorted_rows


def model(dbt: Any, session: Any) -> pa.Table:
    tolerance = settings(dbt.ref("int_settings"))["lfs_control_tolerance"]
    people, members = dbt.ref("int_lfs_starting_weights"), dbt.ref("int_lfs_control_members")
    controls = dbt.ref("int_lfs_controls")
    return by_period(
        people,
        lambda period: reused(agreed_totals, period)(
            sorted_rows(people.filter(period), "person_number"),
            sorted_rows(members.filter(period)),
            sorted_rows(controls.filter(period), "control_number"),
            tolerance,
        ),
    )
