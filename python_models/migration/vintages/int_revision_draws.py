from typing import Any

import pandas as pd

from popwarehouse.methods.migration.revision_error import revision_draws
from popwarehouse.runtime.frames import settings, sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    chosen = settings(dbt.ref("int_settings"))
    errors = sorted_rows(dbt.ref("int_revision_errors").filter("source = 'ips_monthly'"))
    return revision_draws(errors, chosen["draws"], chosen["random_seed"])
