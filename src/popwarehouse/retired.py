"""Released functions whose work is now done elsewhere. The project itself calls none of them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import pandas as pd

from popwarehouse.inputs.assembly.editions import Combined, combine_tables, edition_models
from popwarehouse.inputs.declaration import Input
from popwarehouse.inputs.declared.editions import EDITIONS
from popwarehouse.inputs.faults import Fault, Note
from popwarehouse.inputs.files.sheets import Sheet
from popwarehouse.inputs.guards.checks.population import has_ages
from popwarehouse.inputs.guards.guard import guard_download
from popwarehouse.inputs.publishers.common.download import transcribe
from popwarehouse.inputs.publishers.common.edition import Edition
from popwarehouse.inputs.values.hierarchy import parents_of
from popwarehouse.inputs.values.table import Table

Transfer = tuple[tuple[str, ...], tuple[str, ...]]


@dataclass
class Geography:
    successors: Mapping[str, str]
    names: dict[str, str] = field(default_factory=dict)
    parents: dict[str, str | None] = field(default_factory=dict)
    editions: list[Edition] = field(default_factory=list)

    @property
    def lowest(self) -> list[str]:
        return [code for code in self.parents if code not in self.parents.values()]


def _tables(editions: list[Edition], changes: Mapping[str, str]) -> dict[str, pd.DataFrame]:
    parts = [edition.tables() for edition in editions]
    tables = {name: pd.concat(rows) for name in EDITIONS if (rows := [part[name] for part in parts if name in part])}
    listed = pd.DataFrame({"old_code": list(changes), "new_code": list(changes.values())}, dtype="str")
    return tables | {"area_changes": listed.assign(source_file="area_changes", source_line=0)}


def guard_records(records: list[dict[str, object]], sheet: Sheet, declaration: Input) -> pd.DataFrame:
    return guard_download(transcribe(records, sheet, declaration), declaration, is_whole=False)


def areas_are_inhabited(table: Table) -> Iterator[Fault]:
    """An area with no people is no longer a fault."""
    return has_ages(table)


def combine(editions: list[Edition], changes: Mapping[str, str]) -> Combined:
    combined = combine_tables(_tables(editions, changes))
    return Combined(combined.inputs, [*(note for edition in editions for note in edition.notes), *combined.notes])


def newest_geography(editions: list[Edition], changes: Mapping[str, str]) -> Geography:
    models = edition_models(_tables(editions, changes))
    areas = models.rows("int_edition_geography")
    successors = models.rows("int_area_successors").set_index("old_code")["new_code"].to_dict()
    return Geography(successors, areas.set_index("area_code")["area_name"].to_dict(), parents_of(areas), editions)


def trace(edition: Edition, geography: Geography, restated: pd.Series) -> tuple[list[Transfer], list[Note]]:
    """`restated` is not needed, as the geography's own editions give those totals."""
    others = [other for other in geography.editions if other.file != edition.file]
    models = edition_models(_tables([*others, edition], geography.successors))
    rows, notes = models.rows("int_edition_transfers"), models.rows("int_edition_notes")
    moved = rows[(rows["edition"] == edition.file) & ~rows["area_code"].isin(geography.lowest)]
    transfers = [
        (tuple(part["area_code"]), tuple(part["successors"].iloc[0])) for _, part in moved.groupby("transfer_id")
    ]
    noted = notes[(notes["file"] == edition.file) & (notes["topic"] == "area change")]
    return transfers, [Note(**note) for note in noted.to_dict("records")]
