from typing import Any

import pandas as pd

from popwarehouse.cache import reused
from popwarehouse.methods.nonresponse import fit_response
from popwarehouse.warehouse import sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    return reused(fit_response)(sorted_rows(dbt.ref("int_lfs_response_counts")))
