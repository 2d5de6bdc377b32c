"""The inputs that describe areas, for all subjects."""

from popwarehouse.inputs.declaration import Column, Input, Kind, Need
from popwarehouse.inputs.declared.columns import AREA

AREAS = Input(
    "areas",
    "common",
    "The areas and how they nest. Derived from ONS mid-year workbooks when those are supplied.",
    (
        AREA,
        Column("area_name", Kind.TEXT, "Name of the area.", aliases=("name",)),
        Column(
            "parent_code", Kind.TEXT, "The area that contains it. Blank at the top.", Need.HEADING, aliases=("parent",)
        ),
    ),
    key=("area_code",),
)

AREA_CHANGES = Input(
    "area_changes",
    "common",
    "Areas that were recoded or merged. Figures under an old code that `areas` does not list are added to the new one.",
    (Column("old_code", Kind.TEXT, "The former code."), Column("new_code", Kind.TEXT, "The area that took it over.")),
    key=("old_code",),
)

INPUTS = (AREAS, AREA_CHANGES)
