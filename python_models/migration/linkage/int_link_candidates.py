from typing import Any

import pyarrow as pa

from popwarehouse.methods.migration.linkage import candidate_links, standardised
from popwarehouse.runtime.cache import reused
from popwarehouse.runtime.frames import settings


def model(dbt: Any, session: Any) -> pa.Table:
    chosen = settings(dbt.ref("int_settings"))
    supplied, border = dbt.ref("stg_person_links"), dbt.ref("stg_border_persons")
    needs_linking = not supplied.limit(1).fetchall()
    sides = standardised(border.filter(str(needs_linking))), standardised(dbt.ref("stg_rapid_persons"))
    return reused(candidate_links)(*sides, chosen["random_seed"])
