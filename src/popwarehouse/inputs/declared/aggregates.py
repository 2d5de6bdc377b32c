"""What the Spark target hands to the DuckDB build in place of person-level records."""

from dataclasses import replace

from popwarehouse.inputs.declaration import Areas, Column, Kind, Method, Need, Subject
from popwarehouse.inputs.declared.migration import NATIONALITY, TRAITS

_SUBJECT = Subject("migration")


def _columns(kind: Kind, description: str, names: str) -> list[Column]:
    return [Column(name, kind, description, Need.NOTHING) for name in names.split()]


RECORD_AGGREGATES = _SUBJECT.input(
    "record_aggregates",
    "Counts written by the [Spark target](scale.md#spark). It is not meant to be made by hand.",
    (
        Column(
            "kind",
            Kind.LABEL,
            "Which model the row is from.",
            labels=dict.fromkeys(("events", "evidence", "cases", "quality"), ()),
        ),
        Column("source", Kind.LABEL, "Which records.", labels={"border": (), "rapid": ()}),
        Column("made_with", Kind.TEXT, "The format and the settings that shaped the counts."),
        replace(NATIONALITY, need=Need.NOTHING),
        TRAITS[0],
        TRAITS[2],
        *_columns(
            Kind.TEXT,
            "A label.",
            "direction step country reason adjustment category rule whereabouts leave_left measure",
        ),
        *_columns(Kind.DATE, "A date.", "first_month last_month month year_before"),
        *_columns(Kind.INTEGER, "A year or a class.", "year age stay_years weeks_abroad stay_length"),
        *_columns(Kind.NUMBER, "A count.", "people base events records"),
    ),
    key=("kind", "source"),
    areas=Areas.ANY,
    is_records=True,
)

INPUTS = tuple(_SUBJECT.inputs)
METHODS = (Method("records_from_spark", "migration", lead="record_aggregates"),)
