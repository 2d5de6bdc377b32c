"""The inputs of the admin-based migration estimates."""

from dataclasses import replace

from popwarehouse.inputs.declaration import Areas, Column, Kind, Method, Need, Subject
from popwarehouse.inputs.declared.columns import AREA, DIRECTION, QUARTER, SEX, age, people, year, year_ending

_SUBJECT = Subject("migration")
PERSON = Column("person_id", Kind.IDENTIFIER, "The same in all of a source's files. It never reaches a mart.")
NATIONALITY = Column(
    "nationality",
    Kind.LABEL,
    "Nationality group.",
    labels={"british": ("uk", "gb"), "eu": ("european_union", "eea"), "non_eu": ("noneu", "non_eea")},
    aliases=("citizenship",),
)
CITIZENSHIP = Column(
    "nationality",
    Kind.NAME,
    "A country's name or ISO code, or `british`, `eu` or `non_eu`. See [codes](migration.md#codes).",
    aliases=NATIONALITY.aliases,
    takes_country_codes=True,
)
MONTH = Column("month", Kind.MONTH, "Calendar month.")
TAX_YEAR = Column(
    "tax_year_ending", Kind.TAX_YEAR, "Tax year, to 5 April.", minimum=1950, maximum=2100, aliases=("tax_year",)
)
TRAITS = (
    replace(SEX, need=Need.NOTHING),
    Column("birth_year", Kind.YEAR, "For breakdowns by age.", Need.NOTHING, minimum=1880, maximum=2100),
    replace(AREA, description="Area of residence, for breakdowns.", need=Need.NOTHING),
)
_VISA_TYPES = {"study": ("student", "students"), "visit": ("tourist", "transit")}
ADJUSTED_DIRECTIONS = {
    "early_leavers": ("in", "out"),
    "returners": ("out",),
    "indefinite_leave": ("out",),
    "missed_arrivals": ("in", "out"),
    "missed_departures": ("in", "out"),
    "undetermined": ("in", "out"),
    "idle": ("in", "out"),
    "late_registration": ("in",),
    "naturalisation": ("out",),
    "students": ("in", "out"),
    "under_16": ("in", "out"),
}


def _implausible(column: str) -> dict[str, str]:
    return {f"{column} is not from 1900 to 2100": f"year({column}) not between 1900 and 2100"}


def _weeks(name: str, description: str) -> Column:
    return Column(f"weeks_{name}", Kind.NUMBER, description, minimum=0, maximum=53)


VISAS = _SUBJECT.input(
    "visas",
    "Visas and other leave to stay.",
    (
        PERSON,
        CITIZENSHIP,
        Column(
            "visa_type",
            Kind.NAME,
            "The route, such as `work` or `Skilled Worker`. See [codes](migration.md#codes).",
            labels=_VISA_TYPES,
        ),
        Column("start_date", Kind.DATE, "First day of leave."),
        Column("end_date", Kind.DATE, "Last day of leave. Blank, or after 2100, for indefinite leave.", Need.HEADING),
        *TRAITS,
    ),
    key=("person_id", "visa_type", "start_date", "end_date"),
    meaningful_blanks=("end_date",),
    areas=Areas.ANY,
    is_records=True,
    impossible={
        "the visa ends before it starts": "end_date < start_date",
        "the visa starts before its holder was born": "year(start_date) < birth_year",
        **_implausible("start_date"),
    },
)

BORDER_CROSSINGS = _SUBJECT.input(
    "border_crossings",
    "Arrivals and departures of people with visas.",
    (
        PERSON,
        Column("crossing_date", Kind.DATE, "Day of the crossing."),
        Column(
            "direction",
            Kind.LABEL,
            "Into or out of the country.",
            labels={"arrival": ("arrivals", "in", "entry", "a"), "departure": ("departures", "out", "exit", "d")},
        ),
    ),
    key=("person_id", "crossing_date", "direction"),
    is_records=True,
    impossible=_implausible("crossing_date"),
)

LINKED_IDENTIFIERS = _SUBJECT.input(
    "linked_identifiers",
    "Identifiers in `visas` and `border_crossings` that belong to one person, such as a second passport's, and the days "
    "on which people became citizens. See [second passports](migration.md#second-passports-and-new-citizens).",
    (
        replace(PERSON, description="One of the person's identifiers. It never reaches a mart."),
        Column(
            "linked_id",
            Kind.IDENTIFIER,
            "Another of them. Links may run either way, and form chains. Blank if the row only gives a date.",
            Need.HEADING,
            aliases=("linked_person_id", "other_id", "same_as"),
        ),
        Column("naturalised_on", Kind.DATE, "The day from which the person is British, if any.", Need.NOTHING),
    ),
    key=("person_id", "linked_id"),
    meaningful_blanks=("naturalised_on",),
    is_records=True,
    impossible={
        "the row has neither a linked_id nor a naturalised_on": "linked_id is null and naturalised_on is null",
        "linked_id is a mark for a missing value, which would join different people": (
            "lower(linked_id) in ('na', 'n/a', 'nan', 'null', 'none', '-', ':', '..', '[x]')"
        ),
        **_implausible("naturalised_on"),
    },
)

RAPID_REGISTRATIONS = _SUBJECT.input(
    "rapid_registrations",
    "Registrations from abroad for a National Insurance number. Those of UK nationals are not used.",
    (
        PERSON,
        CITIZENSHIP,
        Column("arrival_date", Kind.DATE, "Self-reported day of first arrival."),
        Column("registration_date", Kind.DATE, "Day of registration."),
        *TRAITS,
    ),
    key=("person_id",),
    areas=Areas.ANY,
    is_records=True,
    impossible={
        "the registration is before the arrival": "registration_date < arrival_date",
        "the arrival is before the person was born": "year(arrival_date) < birth_year",
        **_implausible("arrival_date"),
        **_implausible("registration_date"),
    },
)

RAPID_ACTIVITY = _SUBJECT.input(
    "rapid_activity",
    "Weeks of tax and benefit activity. A person with no row for a year had no activity in it.",
    (
        PERSON,
        TAX_YEAR,
        _weeks("employed", "Weeks in employment."),
        _weeks("self_employed", "Weeks in self-employment."),
        _weeks("out_of_work_benefit", "Weeks on an out-of-work benefit."),
        _weeks("in_work_benefit", "Weeks on an in-work benefit."),
        _weeks("housing_benefit", "Weeks on housing benefit."),
        _weeks("pension", "Weeks of pension."),
        Column("has_uk_address", Kind.BOOLEAN, "Without one, the year counts as having no activity."),
        Column("pension_paid_abroad", Kind.BOOLEAN, "If so, weeks of pension do not count."),
        Column("has_died", Kind.BOOLEAN, "True in the year of death, which is then not a departure.", Need.NOTHING),
    ),
    key=("person_id", "tax_year_ending"),
    meaningful_blanks=("has_died",),
    is_records=True,
)

RECORD_CODES = _SUBJECT.input(
    "record_codes",
    "Your own spellings of nationalities and visa routes. They add to the [built-in ones](migration.md#codes), and override them.",
    (
        Column("field", Kind.LABEL, "The records' column.", labels={"nationality": (), "visa_type": ("route",)}),
        Column("code", Kind.NAME, "The value in your records.", takes_country_codes=True),
        Column("means", Kind.NAME, "A built-in value, such as `MMR`, `non_eu`, `work` or `out_of_scope`."),
    ),
    key=("field", "code"),
    # So that Spark can read it beside the records.
    is_records=True,
)

UNRECORDED_MIGRANTS = _SUBJECT.input(
    "unrecorded_migrants",
    "Long-term asylum seekers and resettled refugees who are not in `visas`. They are added to the border's estimates.",
    (
        QUARTER,
        DIRECTION,
        NATIONALITY,
        Column(
            "reason",
            Kind.LABEL,
            "Resettlement is `humanitarian`.",
            labels={"asylum": (), "humanitarian": ("resettlement", "resettled")},
        ),
        people("people", "Long-term migrants, dependants included."),
    ),
    key=("quarter", "direction", "nationality", "reason"),
)

PUBLISHED = Column(
    "published",
    Kind.DATE,
    "When the figure was published, if there are several [vintages](vintages.md). The latest wins.",
    Need.NOTHING,
    aliases=("vintage",),
)

IPS_MONTHLY = _SUBJECT.input(
    "ips_monthly",
    "The passenger survey's estimates of long-term migration. A month that is blank or absent was not surveyed.",
    (
        MONTH,
        DIRECTION,
        replace(
            NATIONALITY,
            kind=Kind.NAME,
            description="`british`, `eu` and `non_eu` for the admin-based estimates. Any groups for the state space model.",
        ),
        people("estimate", "Long-term migrants.", Need.HEADING),
        replace(people("standard_error", "Of the estimate. Omit it if there is none.", Need.NOTHING), is_count=False),
        PUBLISHED,
    ),
    key=("month", "direction", "nationality", "published"),
    optional_key=("published",),
)

IPS_AGES = _SUBJECT.input(
    "ips_ages",
    "The passenger survey's migrants under and over 16, for the under-16 adjustment. Years may be missing.",
    (
        TAX_YEAR,
        DIRECTION,
        people("children", "Migrants under 16."),
        replace(people("adults", "Migrants aged 16 and over."), minimum=1),
        replace(people("children_standard_error", "Of children.", Need.NOTHING), is_count=False),
        replace(people("adults_standard_error", "Of adults.", Need.NOTHING), is_count=False),
    ),
    key=("tax_year_ending", "direction"),
)

STUDENT_ENROLMENTS = _SUBJECT.input(
    "student_enrolments",
    "Students from abroad on courses of a year or more. A year that is missing takes the nearest year's figures.",
    (
        TAX_YEAR,
        NATIONALITY,
        people("new_entrants", "Students who arrived in the year."),
        people("leavers", "Students who left the country in the year.", Need.NOTHING),
    ),
    key=("tax_year_ending", "nationality"),
)

STUDENT_EMPLOYMENT = _SUBJECT.input(
    "student_employment",
    "Students linked to payroll records, for the years in which that was done.",
    (
        TAX_YEAR,
        NATIONALITY,
        replace(people("linked_students", "Students who could be looked for in payroll records."), minimum=1),
        people("in_work", "Those of them who were found in work."),
    ),
    key=("tax_year_ending", "nationality"),
)

MIGRATION_PROPORTIONS = _SUBJECT.input(
    "migration_proportions",
    "Proportions for the [adjustments](migration.md#adjustments). They replace those estimated from the data.",
    (
        Column("adjustment", Kind.LABEL, "The step.", labels=dict.fromkeys(ADJUSTED_DIRECTIONS, ())),
        DIRECTION,
        NATIONALITY,
        Column(
            "category", Kind.NAME, "As in `migration_adjustments`. Blank for all.", Need.NOTHING, labels=_VISA_TYPES
        ),
        year("The year observed. Blank if the proportion holds for all years.", need=Need.NOTHING),
        Column("proportion", Kind.NUMBER, "A fraction.", minimum=0, maximum=0.99),
        Column("standard_error", Kind.NUMBER, "Of the proportion.", Need.NOTHING, minimum=0, maximum=0.5),
    ),
    key=("adjustment", "direction", "nationality", "category", "year"),
    meaningful_blanks=("category", "year"),
)

MIGRATION_MARGINS = _SUBJECT.input(
    "migration_margins",
    "Distributions of migrants, for breakdowns that a source lacks. Rows that fill the same columns form one margin. "
    "Only its shares are used.",
    (
        year_ending("The year to 30 June. The nearest is used. Blank for all years.", need=Need.NOTHING),
        DIRECTION,
        replace(NATIONALITY, description="Blank for all.", need=Need.NOTHING),
        Column("reason", Kind.NAME, "Reason for migration.", Need.NOTHING, labels=_VISA_TYPES),
        TRAITS[0],
        age("age_from", "Lowest age of the band. Bands must not straddle `migration_age_groups`.", Need.NOTHING),
        TRAITS[2],
        replace(people("people", "Migrants, or their share."), is_count=False),
    ),
    key=("year", "direction", "nationality", "reason", "sex", "age_from", "area_code"),
    meaningful_blanks=("year", "nationality", "reason", "sex", "age_from"),
    areas=Areas.ANY,
)

INPUTS = tuple(_SUBJECT.inputs)
METHODS = (
    Method("border_migration", "migration", lead="visas", companions={"border_crossings": ()}),
    Method("rapid_migration", "migration", lead="rapid_registrations", companions={"rapid_activity": ()}),
    Method("survey_migration", "migration", lead="ips_monthly"),
    Method("official_migration", "migration", lead="official_migration"),
)
