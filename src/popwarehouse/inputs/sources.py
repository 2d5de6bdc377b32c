"""What each dbt source is loaded with."""

from contextlib import suppress
from dataclasses import asdict

import pyarrow as pa
from duckdb import DuckDBPyConnection

from popwarehouse.inputs.declared import INPUTS, METHODS, TABLES
from popwarehouse.inputs.declared.editions import EDITION_AREAS, EDITIONS
from popwarehouse.inputs.faults import InputError, Note, listed
from popwarehouse.inputs.folder import InputFolder


def input_methods(folder: InputFolder) -> pa.Table:
    """Each method, and whether its lead input is in the folder."""
    origin = "simulated" if folder.is_simulated else "supplied"
    return pa.Table.from_pylist(
        [
            {"method": method.name, "subject": method.subject, "lead_input": method.lead}
            | {"has_lead_input": method.has_lead(folder.has), "data_origin": origin}
            for method in METHODS
        ]
    )


def reader_notes(folder: InputFolder) -> pa.Table:
    """What was decided while the files were read."""
    texts = [(name, pa.string()) for name in ("severity", "topic", "file", "message", "cause", "advice")]
    schema = pa.schema([*texts, ("codes", pa.list_(pa.string())), ("last_year", pa.int32())])
    return pa.Table.from_pylist([_shaped(note) for note in folder.reading_notes()], schema)


def _shaped(note: Note) -> dict[str, object]:
    """As the macro `worded` takes a note, with its mark where the places are to be named."""
    cause = note.message.removesuffix(f"; {note.advice}")
    if note.area_codes:
        cause = "\ufffc".join(cause.rsplit(listed(note.area_codes), 1))
    return {name: value or None for name, value in asdict(note).items()} | {
        "cause": cause,
        "codes": list(note.area_codes) or None,
    }


REPORTS = {"input_methods": input_methods, "reader_notes": reader_notes}


def source_table(folder: InputFolder, name: str, connection: DuckDBPyConnection) -> pa.Table:
    if name == "reader_notes":
        # Otherwise its rows would depend on which records dbt had happened to load first.
        for records in (each.name for each in INPUTS.values() if each.is_personal and folder.has(each.name)):
            with suppress(InputError):
                folder.records(records, connection)
    if name in REPORTS:
        return REPORTS[name](folder)
    if TABLES[name].is_personal:
        # dbt would copy the rows, so it gets their count, and staging reads the view beside it.
        return pa.table({"records": [folder.records(name, connection)]})
    try:
        return folder.source(name)
    except InputError as error:
        # A workbook's faults stop four sources, and are worth reading once.
        if name in EDITIONS and name != EDITION_AREAS.name:
            raise InputError.at(error.faults[0].file, f"has faults, listed under {EDITION_AREAS.name}") from None
        raise
