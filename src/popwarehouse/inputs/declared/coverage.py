"""The inputs that measure the migration sources' coverage and error."""

from dataclasses import replace

from popwarehouse.inputs.declaration import Column, Kind, Method, Need, Subject
from popwarehouse.inputs.declared.migration import CITIZENSHIP, PERSON, TRAITS

_SUBJECT = Subject("migration")
_IDENTIFYING = (
    PERSON,
    Column("given_name", Kind.IDENTIFIER, "Given name.", Need.HEADING, aliases=("first_name", "forename")),
    Column("family_name", Kind.IDENTIFIER, "Family name.", Need.HEADING, aliases=("last_name", "surname")),
    Column("birth_date", Kind.DATE, "Date of birth.", Need.HEADING, aliases=("date_of_birth", "dob")),
    TRAITS[0],
)
BORDER_PERSONS, RAPID_PERSONS = (
    _SUBJECT.input(
        f"{source}_persons",
        f"Who the people in `{records}` are. Only the linkage reads this.",
        _IDENTIFYING,
        key=("person_id",),
        is_records=True,
    )
    for source, records in (("border", "visas"), ("rapid", "rapid_registrations"))
)

PERSON_LINKS = _SUBJECT.input(
    "person_links",
    "Links made elsewhere. They replace the built-in linkage.",
    (
        Column("border_person_id", Kind.IDENTIFIER, "A person in `visas`."),
        Column("rapid_person_id", Kind.IDENTIFIER, "The same person in `rapid_registrations`."),
    ),
    key=("border_person_id",),
    is_records=True,
)

BENCHMARK_SAMPLE = _SUBJECT.input(
    "benchmark_sample",
    "The true values for a simple random sample of a source's people. A blank was not checked.",
    (
        Column("source", Kind.LABEL, "Whose record it is.", labels={"border": (), "rapid": ()}),
        PERSON,
        replace(CITIZENSHIP, need=Need.NOTHING),
        *(replace(trait, description="The true value.") for trait in TRAITS),
        Column("arrival_date", Kind.DATE, "Day of first arrival.", Need.NOTHING),
    ),
    key=("source", "person_id"),
    sampled_by="person_id",
)

ARRIVAL_INDICATORS = _SUBJECT.input(
    "arrival_indicators",
    "Three or more records of when each person arrived, such as a reported date, a first payslip and a doctor's list.",
    (
        PERSON,
        Column("indicator", Kind.NAME, "Which record."),
        Column("arrival_date", Kind.DATE, "The date that it gives."),
    ),
    key=("person_id", "indicator"),
    is_records=True,
)

INPUTS = tuple(_SUBJECT.inputs)
_BOTH_SOURCES: dict[str, tuple[str, ...]] = {"visas": (), "rapid_registrations": ()}
METHODS = (
    Method("linkage", "migration", lead="border_persons", companions={"rapid_persons": (), **_BOTH_SOURCES}),
    Method("supplied_links", "migration", lead="person_links", companions=_BOTH_SOURCES),
    Method("field_errors", "migration", lead="benchmark_sample", companions={"visas": ("rapid_registrations",)}),
    Method("arrival_errors", "migration", lead="arrival_indicators"),
)
