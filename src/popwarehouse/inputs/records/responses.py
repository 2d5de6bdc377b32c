"""A survey's responses, from one file or one for each period. Only the columns that something names are kept."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import pandas as pd
from duckdb import DuckDBPyConnection

from popwarehouse.inputs.declaration import Input, Kind
from popwarehouse.inputs.declared.labour import LFS_RESPONSES
from popwarehouse.inputs.faults import Fault, InputError, Note, listed
from popwarehouse.inputs.files.layout import RawTable
from popwarehouse.inputs.records.batches import read_batches
from popwarehouse.inputs.records.samples import in_parts, load_parts
from popwarehouse.inputs.records.variables import SEX_CODE, Wanted, column_for, own_column, wanted_variables
from popwarehouse.inputs.values import cells, lfs_codes
from popwarehouse.inputs.values.table import OtherInput

_DECLARED = [column.name for column in LFS_RESPONSES.columns]
_AGE_AS_VARIABLE = "age_or_band"
_PLACE = ["source_file", "source_line"]


def load_responses(connection: DuckDBPyConnection, paths: Sequence[Path], other: OtherInput, into: str) -> list[Note]:
    """Write the clean rows to a new table. Raises InputError with the faults of all files."""
    wanted = wanted_variables(other)
    reader = _Reader(wanted)
    try:
        notes = load_parts(connection, {path.name: reader.parts(path) for path in paths}, reader.clean, other, into)
    except InputError as error:
        raise InputError([*reader.without_design, *error.faults]) from None
    faults = [*reader.without_design, *_shared_periods(connection, into)]
    files = listed([path.name for path in paths], limit=3)
    faults += [
        mention.fault(f"which is no column of {files}; correct the name, or remove it")
        for mention in wanted.variables
        if mention.is_needed and column_for(mention.name) not in reader.found
    ]
    if faults:
        connection.execute(f"drop table {into}")
        raise InputError(faults)
    return notes


def _shared_periods(connection: DuckDBPyConnection, table: str) -> Iterator[Fault]:
    """The parts of a Parquet folder are one file."""
    files = connection.sql(f"select distinct split_part(source_file, '/', 1) as file, period_end from {table}")
    rows = files.order("all").df()
    for file in rows.loc[rows["period_end"].isna(), "file"] if rows["file"].nunique() > 1 else ():
        yield Fault(file, "is one of several files, and its name gives no period; add the column period_end")
    for period, names in rows.groupby("period_end")["file"]:
        if len(names) > 1:
            yield Fault(names.iloc[1], f"{names.iloc[0]} also holds {period:%Y-%m}; keep one of them")


class _Reader:
    def __init__(self, wanted: Wanted) -> None:
        self._wanted = wanted
        self.found: set[str] = set()
        """The columns that some file has."""
        self.without_design: list[Fault] = []
        """Every file must have the design's columns."""
        named = [column_for(mention.name) for mention in wanted.mentions]
        own = [name for name in dict.fromkeys([*lfs_codes.NAMES, *named]) if name not in _DECLARED]
        # Codes are read as they stand, because value labels do not always win.
        as_typed = (
            replace(column, kind=Kind.TEXT if column.kind.is_free_text else Kind.CODE)
            for column in LFS_RESPONSES.columns
        )
        self._as_typed = replace(LFS_RESPONSES, columns=(*as_typed, *map(own_column, own)))
        numbers = {column_for(mention.name) for mention in wanted.variables if mention.is_number}
        variables = {mention.name: column_for(mention.name) for mention in wanted.variables}
        variables |= {name: _AGE_AS_VARIABLE for name, column in variables.items() if column == "age"}
        self._kept = sorted(set(variables.values()) - set(_DECLARED))
        self._kinds = dict.fromkeys(numbers, Kind.NUMBER) | ({_AGE_AS_VARIABLE: Kind.AGE} if "age" in numbers else {})
        kept = (own_column(name, self._kinds.get(name, Kind.CODE)) for name in self._kept)
        self.clean: Input = replace(LFS_RESPONSES, columns=(*LFS_RESPONSES.columns, *kept), variables=variables)

    def parts(self, path: Path) -> Iterator[RawTable]:
        is_coded = False

        def batches() -> Iterator[RawTable]:
            nonlocal is_coded
            for raw in read_batches(path, self._as_typed):
                is_coded = lfs_codes.is_coded(raw)
                yield self._decoded(raw, path)

        for part in in_parts(batches(), path.name, self.clean):
            self._blank_missing_codes(part, is_coded)
            yield part

    def _decoded(self, raw: RawTable, path: Path) -> RawTable:
        rows, notes = lfs_codes.decoded(raw)
        self._use_labels(raw, rows)
        if (sex_code := column_for(SEX_CODE)) in self._kept and "sex" in rows:
            rows[sex_code] = raw.cells["sex"]
            rows["sex"] = rows["sex"].mask(rows["sex"].map(cells.identifier).str.isdecimal(), "")
        self.found |= set(rows)
        self.without_design += [
            mention.fault(f"which is no column of {path.name}; correct the name, or remove it")
            for mentions in self._wanted.roles.values()
            for mention in mentions
            if column_for(mention.name) not in rows
        ]
        rows = rows.assign(**dict(self._roles(rows)))
        if "age" in rows and "age_to" not in rows:
            limits = {cell: lfs_codes.age_limits(cell) for cell in rows["age"].unique()}
            pairs = [limits.get(cell, (cell, "")) for cell in rows["age"]]
            rows[["age", "age_to"]] = pd.DataFrame(pairs, rows.index, ["age", "age_to"], dtype=object)
        if "age" in rows and _AGE_AS_VARIABLE in self._kept:
            # A band is a category, but its lowest age is nobody's age.
            lowest, highest = (rows[name].map(cells.identifier) for name in ("age", "age_to"))
            band = (
                ""
                if _AGE_AS_VARIABLE in self._kinds
                else (lowest + "-" + highest).mask(lowest.str.endswith("+"), lowest)
            )
            rows[_AGE_AS_VARIABLE] = lowest.where(highest == "", band)
        if "period_end" not in rows and (period := lfs_codes.period_in_name(path.stem)):
            rows["period_end"] = period
        if "person_id" not in rows or (rows["person_id"] == "").all():
            rows["person_id"] = rows["source_file"].astype(str) + ":" + rows["source_line"].astype(str)
            notes.append(
                Note("info", "survey variable", path.name, "has no person identifier, so rows identify people")
            )
        kept = [name for name in (*_DECLARED, *self._kept) if name in rows]
        return replace(
            raw, cells=rows[kept + _PLACE].astype(dict.fromkeys(kept, object)), findings=[*raw.findings, *notes]
        )

    def _use_labels(self, raw: RawTable, rows: pd.DataFrame) -> None:
        """Codes read the same in every format, so a variable's labels are used only if the user has used them."""
        for mention in self._wanted.variables:
            name = column_for(mention.name)
            labels = raw.value_labels.get(name, {}) if name in self._kept else {}
            if set(mention.codes) & set(map(cells.text, labels.values())) - set(map(cells.code, labels)):
                rows[name] = [
                    cell if cells.code(cell) in lfs_codes.MISSING_CODES else labels.get(cell, cell)
                    for cell in raw.cells[name]
                ]

    def _roles(self, rows: pd.DataFrame) -> Iterator[tuple[str, pd.Series]]:
        for role, mentions in self._wanted.roles.items():
            names = [column_for(mention.name) for mention in mentions]
            if role == "identifier" or not set(names) <= set(rows):
                continue
            if len(names) == 1:
                yield role, rows[names[0]]
            else:
                codes = rows[names].map(cells.code)
                yield role, pd.Series(["|".join(row) if all(row) else "" for row in codes.to_numpy()], rows.index)

    def _blank_missing_codes(self, part: RawTable, is_coded: bool) -> None:
        """In another survey's file, -9 may be a true value of a variable that has other negative ones."""
        for name in (name for name in self._kept if name in part.cells):
            values = part.cells[name].map(cells.folded)
            is_missing = values.isin(lfs_codes.NO_ANSWER)
            if not is_coded and (values.str.match(r"-[\d.,]") & ~is_missing).any():
                message = f"{name} has negative values, which are all taken as true"
                note = Note("warning", "survey variable", part.file, message)
                part.findings.append(note.advising("blank any that mean no answer"))
            elif is_missing.any():
                part.cells[name] = part.cells[name].mask(is_missing, "")
                message = f"-6, -8 and -9 in {name} are read as no answer"
                part.findings.append(Note("info", "survey variable", part.file, message))
