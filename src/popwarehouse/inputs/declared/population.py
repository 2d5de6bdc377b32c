"""The inputs of the quarterly population estimates."""

from dataclasses import replace

from popwarehouse.inputs.declaration import Areas, Column, Kind, Method, Need, Subject
from popwarehouse.inputs.declared.columns import AREA, DIRECTION, QUARTER, SEX, STATUS, age, people, year, year_ending

_SUBJECT = Subject("population")
MID_YEAR = year("The estimate is for 30 June of this year.")
COMPONENT = Column(
    "component",
    Kind.NAME,
    "`internal` is internal migration. Every other name is a part of international migration.",
    labels={"internal": ("internal_migration",), "international": ("international_migration",)},
)
_SEX_IF_KNOWN = replace(SEX, need=Need.NOTHING)
_MONTH = Column(
    "month", Kind.MONTH, "Calendar month, in place of `quarter`. A part-quarter is completed.", Need.NOTHING
)


def _age_of_deaths(name: str, description: str) -> Column:
    description += " Bands, a lower open age such as 85+, and `Not stated` are spread over single ages."
    return replace(age(name, description, Need.NOTHING), takes_bands=True, may_be_unstated=True)


MID_YEAR_ESTIMATES = _SUBJECT.input(
    "mid_year_estimates",
    "The official population by sex and single year of age. Read from ONS mid-year workbooks too.",
    (
        MID_YEAR,
        AREA,
        SEX,
        replace(
            age("age", "Age at mid-year. The highest is open-ended. Bands are graduated to single ages."),
            takes_bands=True,
        ),
        people("population", "Usual residents."),
        year("The census that the estimate rests on. A change marks a rebasing.", "census_base", Need.NOTHING),
    ),
    key=("year", "area_code", "sex", "age"),
    areas=Areas.DEFINES_LOWEST,
)

MID_YEAR_TOTALS = _SUBJECT.input(
    "mid_year_totals",
    "Official totals without age or sex, for any years. Where components of change are unknown, the latest growth stands in for them. "
    "Read from ONS mid-year workbooks and the MYEB3 series too.",
    (MID_YEAR, AREA, people("population", "Usual residents.")),
    key=("year", "area_code"),
    areas=Areas.SOME_LOWEST,
)

BIRTHS = _SUBJECT.input(
    "births",
    "Live births by the mother's usual residence, by quarter or by month.",
    (
        replace(QUARTER, need=Need.NOTHING),
        AREA,
        _SEX_IF_KNOWN,
        people("occurrences", "Final count of births. Blank until it is known.", Need.HEADING),
        people("registered_in_quarter", "Births that both occurred and were registered in the quarter.", Need.NOTHING),
        _MONTH,
    ),
    key=("quarter", "month", "area_code", "sex"),
    one_of=("quarter", "month"),
    optional_key=("sex",),
    areas=Areas.LOWEST_OR_ELSEWHERE,
)

DEATHS = _SUBJECT.input(
    "deaths",
    "Final counts of deaths by usual residence. By quarter or by month, with at most one of the two age columns.",
    (
        replace(QUARTER, need=Need.NOTHING),
        AREA,
        _SEX_IF_KNOWN,
        _age_of_deaths("age_at_quarter_end", "The age that the person would have had at the quarter's end."),
        _age_of_deaths("age_at_death", "Age at death."),
        people("occurrences", "Deaths. Blank until the whole period is known.", Need.HEADING),
        _MONTH,
    ),
    key=("quarter", "month", "area_code", "sex", "age_at_quarter_end", "age_at_death"),
    one_of=("quarter", "month"),
    optional_key=("sex", "age_at_quarter_end", "age_at_death"),
    areas=Areas.LOWEST_OR_ELSEWHERE,
)

DEATH_REGISTRATIONS = _SUBJECT.input(
    "death_registrations",
    "Deaths by quarter of registration, for quarters that have no final count yet and the same quarters a year before.",
    (
        QUARTER,
        AREA,
        SEX,
        age("age_from", "Lowest age of the band. Bands start at 0 and leave no gaps."),
        age("age_to", "Highest age of the band. Blank for the last band.", Need.HEADING),
        people("registrations", "Deaths registered in the quarter. Blank until it is known.", Need.HEADING),
    ),
    key=("quarter", "area_code", "sex", "age_from"),
    areas=Areas.LOWEST_OR_ELSEWHERE,
)

MIGRATION_FLOWS = _SUBJECT.input(
    "migration_flows",
    "Long-term migration by quarter. Each component may end in a different quarter, and is forecast from there. "
    "The components other than `internal` must together be the whole of international migration.",
    (
        QUARTER,
        AREA,
        COMPONENT,
        DIRECTION,
        people("count", "Migrants. Blank until it is known.", Need.HEADING),
        people(
            "migrant_switchers", "Those in `count` who meant to move for a year but did not. Subtracted.", Need.NOTHING
        ),
        STATUS,
    ),
    key=("quarter", "area_code", "component", "direction"),
    meaningful_blanks=("status",),
    areas=Areas.LOWEST,
)

ANNUAL_COMPONENTS = _SUBJECT.input(
    "annual_components",
    "Components of change for each year to 30 June. Read from ONS mid-year workbooks and the MYEB3 series too.",
    (
        year_ending("The year that ends on 30 June."),
        AREA,
        people("births", "Live births."),
        people("deaths", "Deaths."),
        people("internal_in", "Moves in from the rest of the country."),
        people("internal_out", "Moves out to the rest of the country."),
        people("international_in", "Long-term immigrants."),
        people("international_out", "Long-term emigrants."),
        people("other_change", "Net change from all other causes.", Need.NOTHING, minimum=-(10**10)),
        _SEX_IF_KNOWN,
        age("age", "Age at the year's end, with births at 0. With `sex`, it lets cohorts be rolled.", Need.NOTHING),
    ),
    key=("year", "area_code", "sex", "age"),
    optional_key=("sex", "age"),
    areas=Areas.SOME_LOWEST,
)

ASYLUM_APPLICATIONS = _SUBJECT.input(
    "asylum_applications",
    "National asylum figures. They extend the `asylum` component of `migration_flows`, or supply it.",
    (
        QUARTER,
        people("applications", "Main applicants."),
        people("dependants", "Their dependants. If blank, estimated from the other quarters.", Need.HEADING),
        people(
            "removals_within_year",
            "Applicants and dependants who left within a year of applying. If blank, estimated from other quarters.",
            Need.HEADING,
        ),
        people("departures_after_year", "Those who left in the quarter after a year or more.", Need.NOTHING),
        STATUS,
    ),
    key=("quarter",),
    meaningful_blanks=("status",),
)

ASYLUM_SHARES = _SUBJECT.input(
    "asylum_shares",
    "Each area's share of the national asylum flows. Shares sum to less than 1 where the areas are part of the nation.",
    (
        Column(
            "quarter", Kind.QUARTER, "First quarter to which the share applies. Omit for fixed shares.", Need.NOTHING
        ),
        AREA,
        Column("share", Kind.NUMBER, "Fraction of the national flow.", minimum=0, maximum=1, is_count=True),
    ),
    key=("quarter", "area_code"),
    meaningful_blanks=("quarter",),
    areas=Areas.LOWEST,
)

FORECAST_OVERRIDES = _SUBJECT.input(
    "forecast_overrides",
    "Changes to migration forecasts for a known event. Fill `count` or `adjustment`. "
    "A figure for a parent area is shared among its parts in proportion to their forecasts.",
    (
        QUARTER,
        AREA,
        Column(
            "component",
            Kind.NAME,
            "A component of `migration_flows`; with annual components, `internal` or `international`.",
            labels=COMPONENT.labels,
        ),
        DIRECTION,
        Column("count", Kind.NUMBER, "Replaces the forecast.", Need.NOTHING, minimum=0, maximum=10**10),
        Column("adjustment", Kind.NUMBER, "Is added to the forecast.", Need.NOTHING, minimum=-(10**10), maximum=10**10),
        Column("reason", Kind.TEXT, "Why. Shown beside the figure.", Need.NOTHING),
    ),
    key=("quarter", "area_code", "component", "direction"),
    areas=Areas.ANY,
)

FLOW_CONTROLS = _SUBJECT.input(
    "flow_controls",
    "A flow's total for any area and run of months. After the latest mid-year estimate, the area's parts are scaled to it. "
    "Runs may overlap, as rolling years do.",
    (
        replace(
            AREA,
            description="An area in `areas`. For international migration, also the UK or a group of its countries.",
        ),
        replace(
            COMPONENT,
            description="`births`, `deaths`, `internal`, `international`, or a component of `migration_flows`.",
        ),
        replace(DIRECTION, need=Need.NOTHING, description="Blank for births and deaths."),
        Column("first_month", Kind.MONTH, "First month of the run."),
        Column("last_month", Kind.MONTH, "Its last month."),
        replace(people("count", "People in the whole run."), is_count=False),
        Column(
            "status",
            Kind.LABEL,
            "Whether it was measured. Blank means that it was, as far as other data reach or a year past the latest "
            "mid-year estimate, and is assumed after that.",
            Need.NOTHING,
            labels={"provisional": ("p", "final", "observed"), "assumed": ("forecast", "assumption")},
        ),
    ),
    key=("area_code", "component", "direction", "first_month", "last_month"),
)

SEASONAL_PROFILE = _SUBJECT.input(
    "seasonal_profile",
    "How annual components are spread over quarters. A series that is left out keeps its [default](population.md#seasons).",
    (
        Column(
            "series",
            Kind.LABEL,
            "Internal migration has one profile, because every move out is a move in.",
            labels=dict.fromkeys(("births", "deaths", "internal", "international_in", "international_out"), ()),
            aliases=("component",),
        ),
        Column("calendar_quarter", Kind.INTEGER, "1 is January to March.", minimum=1, maximum=4, aliases=("quarter",)),
        Column("share", Kind.NUMBER, "Fraction of the year's total. The four sum to 1.", minimum=0, maximum=1),
    ),
    key=("series", "calendar_quarter"),
)

LIFE_TABLE = _SUBJECT.input(
    "life_table",
    "Death rates, used to give ages to deaths that have none. Tables for years after the latest estimate set how the rates "
    "change. Read from the ONS national life tables workbook too.",
    (
        year("Last year of the table's period. Omit for a single table.", need=Need.NOTHING),
        SEX,
        age("age", "Age at death. The highest is open-ended."),
        Column("mortality_rate", Kind.NUMBER, "Deaths per person-year.", minimum=0, maximum=10, aliases=("mx",)),
    ),
    key=("year", "sex", "age"),
)

AGE_BANDS = _SUBJECT.input(
    "age_bands",
    "The bands to give denominators for, in place of the usual ones. They may overlap.",
    (
        Column("band", Kind.TEXT, "Name of the band.", aliases=("age_band",)),
        age("age_from", "Its lowest age."),
        age("age_to", "Its highest age. Blank if it has none.", Need.HEADING),
    ),
    key=("band",),
    meaningful_blanks=("age_to",),
)

INPUTS = tuple(_SUBJECT.inputs)

EARLIER_YEAR = "an earlier year in mid_year_estimates"
"""Stands in for components of change as mid_year_totals does, since it too shows the growth."""
_ANNUAL = ("annual_components", "mid_year_totals", EARLIER_YEAR, "flow_controls")
METHODS = (
    Method(
        "quarterly_population",
        "population",
        lead="mid_year_estimates",
        companions={
            "areas": (),
            "births": _ANNUAL,
            "deaths": ("death_registrations", *_ANNUAL),
            "migration_flows": (*_ANNUAL, "visas", "rapid_registrations", "record_aggregates"),
        },
    ),
    Method(
        "asylum_flows",
        "population",
        lead="asylum_applications",
        companions={"mid_year_estimates": (), "asylum_shares": (), "migration_flows": ()},
    ),
)
