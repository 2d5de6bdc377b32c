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

AREA_GROUPS = Input(
    "area_groups",
    "population",
    "Other geographies to give denominators for, such as health boards. ONS's lookup files add to it.",
    (
        Column("geography", Kind.TEXT, "The kind of group, such as Police force area."),
        Column("group_code", Kind.TEXT, "Code of the group, which no other group or area has."),
        Column("group_name", Kind.TEXT, "Name of the group."),
        Column("area_code", Kind.TEXT, "An area in the group, at any level.", aliases=AREA.aliases),
        Column(
            "share",
            Kind.NUMBER,
            "The part of the area's people who live in the group. Blank means all.",
            Need.NOTHING,
            minimum=0,
            maximum=1,
            aliases=("area_share", "share_of_area", "proportion", "weight"),
        ),
    ),
    key=("geography", "group_code", "area_code"),
    meaningful_blanks=("share",),
)

INPUTS = (AREAS, AREA_CHANGES, AREA_GROUPS)
