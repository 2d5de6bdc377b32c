"""What the reader knows about a folder, as tables for the warehouse."""

from dataclasses import asdict

import pyarrow as pa

from popwarehouse.inputs.declared import METHODS
from popwarehouse.inputs.folder import InputFolder


def input_methods(folder: InputFolder) -> pa.Table:
    """Each method, and whether its lead input is in the folder."""
    origin = "simulated" if folder.is_simulated else "supplied"
    return pa.Table.from_pylist(
        [
            {"method": method.name, "subject": method.subject, "lead_input": method.lead}
            | {"has_lead_input": any(map(folder.has, (method.lead, *method.other_leads))), "data_origin": origin}
            for method in METHODS
        ]
    )


def reader_notes(folder: InputFolder) -> pa.Table:
    """What was decided while the files were read."""
    schema = pa.schema([(name, pa.string()) for name in ("severity", "topic", "file", "message")])
    return pa.Table.from_pylist([asdict(note) for note in folder.notes()], schema)


REPORTS = {"input_methods": input_methods, "reader_notes": reader_notes}
