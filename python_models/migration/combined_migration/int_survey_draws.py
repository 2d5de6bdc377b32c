from typing import Any

import pandas as pd

from popwarehouse.methods.migration.revision_error import revised
from popwarehouse.methods.migration.survey_error import survey_draws
from popwarehouse.runtime.frames import settings, sorted_rows


def model(dbt: Any, session: Any) -> pd.DataFrame:
    chosen = settings(dbt.ref("int_settings"))
    surveyed = dbt.ref("int_surveyed_nationalities").filter("source = 'survey'")
    months = sorted_rows(surveyed, "nationality", "direction", "month")
    draws = survey_draws(months, chosen["draws"], chosen["random_seed"])
    return revised(draws, "people", sorted_rows(dbt.ref("int_revision_draws")))
