"""Released functions whose work is now done elsewhere. The project itself calls none of them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

import pandas as pd

from popwarehouse.inputs.assembly.editions import Combined, combine_tables, edition_models, edition_notes
from popwarehouse.inputs.declaration import Input
from popwarehouse.inputs.declared.editions import EDITIONS
from popwarehouse.inputs.faults import Fault, Note
from popwarehouse.inputs.files.layout import RawTable
from popwarehouse.inputs.files.sheets import HEADER_SEARCH_ROWS, Sheet
from popwarehouse.inputs.guards.checks.population import has_ages
from popwarehouse.inputs.guards.guard import guard_download
from popwarehouse.inputs.publishers.common.download import transcribe
from popwarehouse.inputs.publishers.common.edition import Edition
from popwarehouse.inputs.values import cells, lfs_codes
from popwarehouse.inputs.values.hierarchy import parents_of
from popwarehouse.inputs.values.table import Table
from popwarehouse.methods.frames import stack
from popwarehouse.methods.labour.variance import sampling_errors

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
    rows = models.rows("int_edition_transfers")
    moved = rows[(rows["edition"] == edition.file) & ~rows["area_code"].isin(geography.lowest)]
    transfers = [
        (tuple(part["area_code"]), tuple(part["successors"].iloc[0])) for _, part in moved.groupby("transfer_id")
    ]
    return transfers, [
        note for note in edition_notes(models) if (note.file, note.topic) == (edition.file, "area change")
    ]


def recode(sheet: Sheet) -> Sheet:
    """The sheet with labels for the survey's codes, under the declared headings."""
    slugs = [[cells.slug(cell) for cell in row] for row in sheet.rows[:HEADER_SEARCH_ROWS]]
    header = next((at for at, row in enumerate(slugs) if "age" in row), None)
    if header is None:
        return sheet
    body = sheet.rows[header + 1 :]
    typed = {name: [row[at] if at < len(row) else "" for row in body] for at, name in enumerate(slugs[header])}
    labels = {cells.slug(heading): known for heading, known in sheet.value_labels.items()}
    rows, notes = lfs_codes.decoded(RawTable(pd.DataFrame(typed, dtype=object), sheet.place, value_labels=labels))
    rows = rows.drop(columns=list(lfs_codes.NAMES), errors="ignore")
    return replace(sheet, rows=[*sheet.rows[:header], list(rows), *rows.to_numpy().tolist()], notes=sheet.notes + notes)


def standard_errors(
    people: pd.DataFrame, members: pd.DataFrame, domains: pd.DataFrame, by_household: bool
) -> pd.DataFrame:
    """The six default measures in each domain, with households as clusters."""
    domain = ["sex", "age_group", "area_code", "country_of_birth"]
    employed, unemployed, inactive = (
        people["economic_activity"].isin([name]).astype(float) for name in ("employed", "unemployed", "inactive")
    )
    measures = {
        "employed": (employed, float("nan")),
        "unemployed": (unemployed, float("nan")),
        "inactive": (inactive, float("nan")),
        "employment_rate": (employed, employed + unemployed + inactive),
        "unemployment_rate": (unemployed, employed + unemployed),
        "inactivity_rate": (inactive, employed + unemployed + inactive),
    }
    values = pd.concat(
        people.assign(series_id=number, numerator=above, denominator=below)
        for number, (above, below) in enumerate(measures.values())
    )
    sample = people.assign(cluster_id=people["household_id"], stratum="", previous_weight=people["weight"])
    domains = domains.merge(people[["period_end", "person_number"]])
    domains["group_id"] = domains.groupby(domain).ngroup()
    series = pd.DataFrame({"series_id": range(len(measures)), "measure": list(measures)})
    wanted = domains.drop_duplicates(["period_end", "group_id"]).merge(series, how="cross")
    parts = [
        rows.merge(sampling_errors(rows, sample, people, members, domains, values, by_household))
        for _, rows in wanted.assign(change_since=None, year_before=None).groupby("period_end")
    ]
    types = {"period_end": "datetime64[s]", **dict.fromkeys([*domain, "measure"], "str"), "standard_error": "float64"}
    return stack(parts, types)
