from typing import Any

import pyarrow as pa

from popwarehouse.methods.labour.survey import standard_errors
from popwarehouse.runtime.cache import reused
from popwarehouse.runtime.frames import by_period, settings, sorted_rows


def model(dbt: Any, session: Any) -> pa.Table:
    chosen = settings(dbt.ref("int_settings"))
    people, members = dbt.ref("int_lfs_weights"), dbt.ref("int_lfs_control_members")
    domains = dbt.ref("int_lfs_domains")
    return by_period(
        people,
        lambda period: reused(standard_errors, period)(
            sorted_rows(people.filter(period), "person_number"),
            sorted_rows(members.filter(period)),
            sorted_rows(domains.filter(period)),
            chosen["one_weight_per_household"],
        ),
    )
