from typing import Any

import pandas as pd
import pyarrow as pa

from popwarehouse.methods.labour.variance import sampling_errors
from popwarehouse.runtime.cache import reused
from popwarehouse.runtime.frames import by_period, settings, sorted_rows


def model(dbt: Any, session: Any) -> pa.Table:
    by_household = settings(dbt.ref("int_settings"))["one_weight_per_household"]
    cells = dbt.ref("int_survey_cells").select("period_end, series_id, group_id, change_since, year_before")
    people = dbt.ref("int_lfs_sample").select("period_end, person_number, stratum, cluster_id, previous_weight")
    weighted = dbt.ref("int_lfs_weights").select(
        "period_end, person_number, household_id, controls, starting_weight, weight"
    )
    members = dbt.ref("int_lfs_control_members")
    domains = dbt.ref("int_lfs_domains").select("period_end, group_id, person_number")
    values = dbt.ref("int_survey_values").select("period_end, series_id, person_number, numerator, denominator")

    def errors(period: str) -> pd.DataFrame:
        ends = cells.filter(period).select("period_end, change_since, year_before").limit(1).fetchall()
        compared = " or ".join(["false", *(f"period_end = '{end}'" for row in ends for end in row if end)])
        return reused(sampling_errors, period)(
            sorted_rows(cells.filter(period)),
            sorted_rows(people.filter(compared)),
            sorted_rows(weighted.filter(compared)),
            sorted_rows(members.filter(compared)),
            sorted_rows(domains.filter(compared)),
            sorted_rows(values.filter(compared)),
            by_household,
        )

    return by_period(cells, errors)
