"""The inputs of the census sex-ratio check and of its supporting evidence."""

from dataclasses import replace

from popwarehouse.inputs.declaration import Areas, Column, Kind, Method, Need, Subject
from popwarehouse.inputs.declared.columns import AREA, DIRECTION, SEX, age, people, year, year_ending

_SUBJECT = Subject("census")
CENSUS_YEAR = year("Year of the census.", "census_year")
AGE_GROUP = age("age_from", "Lowest age of the five-year group, at that census. The highest is open-ended.")
SINGLE_AGE = age("age", "Age in whole years. The highest is open-ended.")
YEAR_ENDING = year_ending("The twelve months end in this year, on the day to which the stocks refer.")
AGE_AT_END = age("age", "Age that the person had, or would have had, at the year's end. The highest is open-ended.")
SOURCE = Column("source", Kind.TEXT, "Name of the source or country.")
COVERAGE = Column("coverage", Kind.TEXT, "The territory that the figures cover.", Need.NOTHING)
COUNTED = people("counted", "People whom the census counted.")
ESTIMATED = people("estimated", "The estimate, after the census's own coverage adjustment.")

_DECADE = {
    "first_found": "Members who entered the study by being found at this census (M).",
    "continuing_exits": "Deaths and emigrations in the decade among `found` at the previous census (s).",
    "first_found_exits": "The same among `first_found` at the previous census (d).",
    "immigrants": "Members who entered or re-entered as immigrants in the decade (I).",
    "immigrant_exits": "Those of them who died or emigrated (k).",
    "births": "Members born in the decade (B).",
    "birth_exits": "Those of them who died or emigrated (l).",
    "continuing_lost": "Members of the previous census who neither left nor were found (r). The base decade needs it.",
    "immigrants_lost": "The same among immigrants (h).",
    "births_lost": "The same among births (n).",
}

LS_COUNTS = _SUBJECT.input(
    "ls_counts",
    "Members of a longitudinal study at each census, with the events of the decade before it. "
    "The first census needs only `found`.",
    (
        CENSUS_YEAR,
        SEX,
        AGE_GROUP,
        people("found", "Members found at this census, less `first_found`."),
        *(people(name, description, Need.HEADING) for name, description in _DECADE.items()),
    ),
    key=("census_year", "sex", "age_from"),
)

LS_EVENTS = _SUBJECT.input(
    "ls_events",
    "One row per member of a longitudinal study and event. Used when `ls_counts` is absent.",
    (
        Column("member_id", Kind.IDENTIFIER, "Identifies the member."),
        SEX,
        Column("date_of_birth", Kind.DATE, "Date of birth. The middle of the month or year will do."),
        Column(
            "event",
            Kind.LABEL,
            "`census` means that the member was found at one.",
            labels={
                "census": ("found", "present"),
                "birth": (),
                "immigration": ("entry",),
                "re_entry": ("reentry",),
                "emigration": ("embarkation",),
                "death": (),
            },
        ),
        Column("event_date", Kind.DATE, "When it happened. For a census, census day."),
    ),
    key=("member_id", "event_date", "event"),
    is_records=True,
    impossible={"the event is over a year before birth": "event_date < date_of_birth - interval 1 year"},
)

CENSUS_POPULATION = _SUBJECT.input(
    "census_population",
    "The national census count and estimate. Without it, `census_estimates` is summed, if that has `counted`.",
    (CENSUS_YEAR, SEX, AGE_GROUP, COUNTED, ESTIMATED),
    key=("census_year", "sex", "age_from"),
)

CENSUS_ESTIMATES = _SUBJECT.input(
    "census_estimates",
    "The census by area and single year of age, for the whole nation. Read from Census 2021 table TS009 too.",
    (CENSUS_YEAR, AREA, SEX, SINGLE_AGE, ESTIMATED, replace(COUNTED, need=Need.NOTHING)),
    key=("census_year", "area_code", "sex", "age"),
    areas=Areas.DEFINES_LOWEST,
)

LS_EARLIER_RUN = _SUBJECT.input(
    "ls_earlier_run",
    "Sex ratios to compare with this build's, such as an earlier export of `census_sex_ratio_adjustment`.",
    (
        CENSUS_YEAR,
        AGE_GROUP,
        Column("ls_sex_ratio", Kind.NUMBER, "Men per 100 women.", Need.HEADING, minimum=5, maximum=500),
    ),
    key=("census_year", "age_from"),
)

BIRTH_SEX_RATIOS = _SUBJECT.input(
    "birth_sex_ratios",
    "The sex ratio at birth. Read from Table 1 of ONS's birth summary tables too.",
    (
        year("Calendar year."),
        Column("sex_ratio", Kind.NUMBER, "Boys per 100 girls.", minimum=70, maximum=150),
        COVERAGE,
    ),
    key=("year",),
)

POPULATION_STOCKS = _SUBJECT.input(
    "population_stocks",
    "National populations from any other sources or countries, whose sex ratios are set beside the census's.",
    (
        SOURCE,
        year("Year of the stock."),
        SEX,
        SINGLE_AGE,
        people("population", "People."),
        COVERAGE,
        year("The census that the stock rests on. A change marks a rebasing.", "census_base", Need.NOTHING),
    ),
    key=("source", "year", "sex", "age"),
)

MIGRATION_BY_AGE = _SUBJECT.input(
    "migration_by_age",
    "Measured international migration. Flows named after a stock, such as `mid_year_estimates`, are those built into it.",
    (SOURCE, YEAR_ENDING, DIRECTION, SEX, AGE_AT_END, people("migrants", "Long-term migrants.")),
    key=("source", "year", "direction", "sex", "age"),
)

COHORT_DEATHS = _SUBJECT.input(
    "cohort_deaths",
    "National deaths, for the net migration that two stocks imply. Without it they come from `life_table`.",
    (YEAR_ENDING, SEX, AGE_AT_END, people("deaths", "Deaths.")),
    key=("year", "sex", "age"),
)

DEATHS_BY_AGE = _SUBJECT.input(
    "deaths_by_age",
    "A long series of national deaths, which with `population_history` gives past death rates. "
    "Read from ONS's deaths registered in England and Wales too.",
    (year("Calendar year."), SEX, age("age", "Age at death. The highest is open-ended."), people("deaths", "Deaths.")),
    key=("year", "sex", "age"),
)

POPULATION_HISTORY = _SUBJECT.input(
    "population_history",
    "A long series of mid-year populations, for the territory of `deaths_by_age`. Its young children stand in for "
    "missing sex ratios at birth. Read from ONS's long series for England and Wales too.",
    (
        year("Year of the estimate."),
        SEX,
        age("age", "Age in whole years. A year's highest single age is open-ended."),
        age("age_to", "Highest age, if the row is a group such as 0 to 4.", Need.NOTHING),
        people("population", "People."),
    ),
    key=("year", "sex", "age"),
    meaningful_blanks=("age_to",),
)

INPUTS = tuple(_SUBJECT.inputs)

_STOCKS = ("population_stocks", "mid_year_estimates")
METHODS = (
    Method("attrition_chain", "census", lead="ls_counts", other_leads=("ls_events",)),
    Method("sex_ratio_adjustment", "census", lead="census_population", companions={"ls_counts": ("ls_events",)}),
    Method("sex_ratio_comparison", "census", lead="census_estimates", other_leads=_STOCKS),
    Method("natural_sex_ratio", "census", lead="birth_sex_ratios", companions={"life_table": ("deaths_by_age",)}),
    Method("migration_evidence", "census", lead="migration_by_age", companions={"census_estimates": _STOCKS}),
)
