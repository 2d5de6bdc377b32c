"""Timely publications as transcribed. Only downloads supply these."""

from dataclasses import replace

from popwarehouse.inputs.declaration import Column, Input, Kind, Need
from popwarehouse.inputs.declared.columns import AREA, SEX, age, people

_EDITION = Column("edition", Kind.TEXT, "Name of the publication's file.")
_SIGNED = -(10**10)

MONTHLY_EVENTS = Input(
    "monthly_events",
    "population",
    "Births and deaths by month and area, under each publisher's own codes or names.",
    (
        _EDITION,
        Column("flow", Kind.LABEL, "The event.", labels={"births": (), "deaths": ()}),
        Column("counted_by", Kind.LABEL, "What dates it.", labels={"occurrence": (), "registration": ()}),
        Column("month", Kind.MONTH, "Calendar month."),
        replace(AREA, need=Need.NOTHING),
        Column("area_name", Kind.TEXT, "Name of the area."),
        people("people", "Events."),
        Column("is_provisional", Kind.BOOLEAN, "Whether the publication calls itself provisional."),
    ),
    key=("edition", "flow", "counted_by", "month", "area_code", "area_name"),
)

OFFICIAL_MIGRATION = Input(
    "official_migration",
    "migration",
    "ONS's long-term international migration for the UK, as each publication gave it.",
    (
        _EDITION,
        Column("published", Kind.MONTH, "When the figure was published."),
        Column("period_end", Kind.QUARTER, "Last day of the rolling year."),
        Column(
            "direction",
            Kind.LABEL,
            "Or net.",
            labels={"in": ("immigration",), "out": ("emigration",), "net": ("net_migration",)},
        ),
        Column(
            "nationality",
            Kind.LABEL,
            "The group.",
            labels={"total": ("all", "all_nationalities"), "british": (), "eu": (), "non_eu": ()},
        ),
        people("estimate", "Migrants.", minimum=_SIGNED),
        people("lower_95", "Lower bound.", Need.NOTHING, _SIGNED),
        people("upper_95", "Upper bound.", Need.NOTHING, _SIGNED),
        Column("is_provisional", Kind.BOOLEAN, "Blank in the table of revisions.", Need.NOTHING),
    ),
    key=("edition", "published", "period_end", "direction", "nationality"),
)

OFFICIAL_MIGRATION_AGES = Input(
    "official_migration_ages",
    "population",
    "The sex and age of the UK's long-term migrants, as each of ONS's publications gave them.",
    (
        *OFFICIAL_MIGRATION.columns[:4],
        Column("migrants", Kind.TEXT, "The sheet's name. Each sheet has a different group of migrants."),
        SEX,
        age("age_from", "Lowest age of the band."),
        people("people", "Migrants."),
    ),
    key=("edition", "period_end", "direction", "migrants", "sex", "age_from"),
)

TABLES = {each.name: each for each in (MONTHLY_EVENTS, OFFICIAL_MIGRATION, OFFICIAL_MIGRATION_AGES)}
