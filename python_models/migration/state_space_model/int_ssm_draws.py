from typing import Any

import pandas as pd

from popwarehouse.methods.migration.revision_error import revised
from popwarehouse.methods.migration.state_space.tables import draw_table
from popwarehouse.runtime.cache import reused
from popwarehouse.runtime.frames import settings, sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    chosen = settings(dbt.ref("int_settings"))
    series, links = sorted_rows(dbt.ref("int_ssm_series")), sorted_rows(dbt.ref("int_ssm_links"))
    fits, is_plug_in = sorted_rows(dbt.ref("int_ssm_fits")), chosen["ssm_intervals"] == "plug_in"
    paths = reused(draw_table)(series, links, fits, chosen["draws"], chosen["random_seed"], is_plug_in)
    return revised(paths, "estimate", sorted_rows(dbt.ref("int_revision_draws")))
