"""The input in which a user answers the plausibility checks."""

from dataclasses import replace

from popwarehouse.inputs.declaration import Column, Kind, Need, Subject
from popwarehouse.inputs.declared.columns import AREA

_SUBJECT = Subject("common")

ACCEPTED_FINDINGS = _SUBJECT.input(
    "accepted_findings",
    "Rows of `quality_findings` that you know to be real. An accepted error no longer stops the build.",
    (
        Column("check_name", Kind.NAME, "The finding's check.", aliases=("check",)),
        replace(AREA, need=Need.NOTHING, description="Its area. Blank for all."),
        Column("period_end", Kind.ROLLING_QUARTER, "Its period. Blank for all.", Need.NOTHING, aliases=("period",)),
        Column("reason", Kind.TEXT, "Why the figure is right. It is published with the finding."),
    ),
    key=("check_name", "area_code", "period_end"),
    meaningful_blanks=("period_end",),
)

INPUTS = tuple(_SUBJECT.inputs)
