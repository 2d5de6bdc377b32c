from typing import Any

import pandas as pd

from popwarehouse.methods.labour.nonresponse import fit_response
from popwarehouse.runtime.cache import reused
from popwarehouse.runtime.frames import sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    return reused(fit_response)(sorted_rows(dbt.ref("int_lfs_response_counts")))
