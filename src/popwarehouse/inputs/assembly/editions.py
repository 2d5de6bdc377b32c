"""What the editions add up to, for guards and `popwarehouse check`, which must know before dbt runs.

The rules are the models in models/intermediate/common/editions. This module only runs them.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import duckdb
import pandas as pd

from popwarehouse.inputs.declared import TABLES
from popwarehouse.inputs.declared.editions import DERIVED
from popwarehouse.inputs.faults import Fault, InputError, Note
from popwarehouse.runtime.project import SqlModels

_MODELS = ("int_areas", "int_mid_year_estimates", "int_official_totals", "int_annual_components")


@dataclass
class Combined:
    inputs: dict[str, pd.DataFrame]
    notes: list[Note]


def edition_models(tables: Mapping[str, pd.DataFrame]) -> SqlModels:
    """The project's models on these inputs. Any other input is absent."""
    return SqlModels(lambda name: TABLES[name].to_arrow(tables.get(name, TABLES[name].no_rows())))


def edition_notes(models: SqlModels) -> list[Note]:
    return [Note(*row) for row in models.rows("int_edition_notes")[["severity", "topic", "file", "message"]].to_numpy()]


def combine_tables(tables: Mapping[str, pd.DataFrame]) -> Combined:
    models = edition_models(tables)
    try:
        inputs = {
            part.name: models.rows(model).reindex(columns=part.schema.names).astype(part.no_rows().dtypes)
            for part, model in zip(DERIVED, _MODELS, strict=True)
        }
        return Combined(inputs, edition_notes(models))
    except duckdb.InvalidInputException as error:
        lines = [line.partition(": ") for line in str(error).removeprefix("Invalid Input Error: ").splitlines()]
        raise InputError(Fault(file, problem) for file, _, problem in lines) from None
