"""The inputs of the state space model."""

from dataclasses import replace

from popwarehouse.inputs.declaration import Column, Kind, Method, Need, Subject
from popwarehouse.inputs.declared.columns import DIRECTION, people
from popwarehouse.inputs.declared.migration import IPS_MONTHLY, MONTH, PUBLISHED

_SUBJECT = Subject("migration")
BUILT_IN_SCENARIOS = ("auto", "ons_2021", "one_for_one", "estimated_link")
LEARNED_SCENARIO = "estimated_link"
SCENARIO = Column("scenario", Kind.NAME, "Name of the scenario.")
INDICATOR = Column("indicator", Kind.NAME, "Name of the series, if there are several. Blank is `border`.", Need.NOTHING)
_SCOPE = (
    SCENARIO,
    replace(DIRECTION, description="Blank for both.", need=Need.NOTHING),
    replace(
        IPS_MONTHLY.column("nationality"), description="A group of `ips_monthly`. Blank for all.", need=Need.NOTHING
    ),
)


BORDER_MONTHLY = _SUBJECT.input(
    "border_monthly",
    "Timely indicators of migration, such as visa holders' crossings. Read from Stats NZ's passenger movements too.",
    (MONTH, DIRECTION, INDICATOR, people("count", "People. Blank if it is not known.", Need.HEADING), PUBLISHED),
    key=("month", "direction", "indicator", "published"),
    optional_key=("published",),
    meaningful_blanks=("indicator",),
)

TRAVEL_MODES = _SUBJECT.input(
    "travel_modes",
    "Passengers by air and by sea or tunnel, from the last normal month on.",
    (
        MONTH,
        DIRECTION,
        replace(people("air_passengers", "By air."), minimum=1),
        people("surface_passengers", "By sea or rail."),
    ),
    key=("month", "direction"),
)

SSM_LINKS = _SUBJECT.input(
    "ssm_links",
    "Your own [scenarios](state-space.md#scenarios): which indicator's level shocks drive which group, and when.",
    (
        *_SCOPE,
        INDICATOR,
        Column(
            "form",
            Kind.LABEL,
            "The indicator in the same direction (if blank), the opposite one, or adjusted by `travel_modes`.",
            Need.NOTHING,
            labels=dict.fromkeys(("same", "opposite", "mode_adjusted"), ()),
        ),
        Column(
            "first_month",
            Kind.MONTH,
            "The first month whose level carries a shock. Blank to find the shocks from the data.",
            Need.NOTHING,
        ),
        Column("last_month", Kind.MONTH, "The last. Blank for no end.", Need.NOTHING),
        Column(
            "loading",
            Kind.NUMBER,
            "The group's log change per log change of the indicator. Blank is 1, or learned if `first_month` is blank.",
            Need.NOTHING,
            -5,
            5,
        ),
        Column(
            "loading_error",
            Kind.NUMBER,
            "If above 0, the loading is estimated, with this prior error.",
            Need.NOTHING,
            0,
            5,
        ),
        Column(
            "own_shock", Kind.NUMBER, "Monthly standard deviation of the group's own log shock.", Need.NOTHING, 0, 5
        ),
        Column(
            "own_shock_error", Kind.NUMBER, "If above 0, that is estimated, with this prior error.", Need.NOTHING, 0, 5
        ),
    ),
    key=("scenario", "direction", "nationality", "indicator", "form", "first_month"),
    meaningful_blanks=("direction", "nationality", "indicator", "form", "first_month", "last_month", "loading"),
)

SSM_OUTLIERS = _SUBJECT.input(
    "ssm_outliers",
    "Months that a scenario treats as missing, and [your corrections](state-space.md#overrides) to what it finds.",
    (
        *_SCOPE,
        replace(
            INDICATOR,
            description="An indicator of `border_monthly`, in place of a group. One with no name is `border`.",
        ),
        Column("first_month", Kind.MONTH, "The month.", aliases=("month",)),
        Column("last_month", Kind.MONTH, "The last of a run of months. Blank for one month.", Need.NOTHING),
        Column(
            "treatment",
            Kind.LABEL,
            "Left out (if blank), never an outlier, part of a shock, or part of none.",
            Need.NOTHING,
            labels={"missing": ("outlier",), "keep": (), "shock": (), "calm": ()},
        ),
    ),
    key=("scenario", "direction", "nationality", "indicator", "first_month", "treatment"),
    meaningful_blanks=("direction", "nationality", "indicator", "last_month", "treatment"),
)

SSM_VOTES = _SUBJECT.input(
    "ssm_votes",
    "Experts' views of the scenarios, round by round. Only counts reach a mart.",
    (
        Column("round", Kind.INTEGER, "Round of the consultation.", minimum=1, maximum=100),
        SCENARIO,
        Column("expert", Kind.TEXT, "Any code for the expert."),
        Column(
            "vote", Kind.LABEL, "Their view.", labels={"agree": ("yes",), "disagree": ("no",), "unsure": ("abstain",)}
        ),
    ),
    key=("round", "scenario", "expert"),
)

INPUTS = tuple(_SUBJECT.inputs)
METHODS = (Method("state_space_model", "migration", lead="border_monthly", companions={"ips_monthly": ()}),)
