"""The inputs of the payroll growth model and of the Labour Force Survey's weights."""

from dataclasses import replace

from popwarehouse.inputs.declaration import Areas, Column, Kind, Method, Need, Subject
from popwarehouse.inputs.declared.columns import AREA, SEX, age, people

_SUBJECT = Subject("labour")
BIRTH_GROUPS = {"uk": ("british", "uk_born"), "eu": ("eu_born", "european_union"), "non_eu": ("noneu", "non_eu_born")}
PERIOD = Column("period_end", Kind.ROLLING_QUARTER, "Last month of the rolling quarter.", aliases=("period",))
YEAR_ENDING = replace(PERIOD, description="Last month of the twelve.")
BIRTHPLACE = Column("country_of_birth", Kind.LABEL, "Group of the country of birth.", labels=BIRTH_GROUPS)
TENURE = Column("tenure", Kind.NAME, "Housing tenure, under any names that the controls share.", Need.NOTHING)
HOUSEHOLD = Column("household_id", Kind.IDENTIFIER, "Identifies the household within its period.")
NEIGHBOURHOOD = Column("neighbourhood_code", Kind.TEXT, "A small census area, such as an output area.")

DEFAULT_MEASURES = ("employed", "unemployed", "inactive", "employment_rate", "unemployment_rate", "inactivity_rate")


def _optional(name: str, description: str, kind: Kind = Kind.CODE, aliases: tuple[str, ...] = ()) -> Column:
    return Column(name, kind, description, Need.NOTHING, aliases=aliases)


def _weight(name: str, description: str) -> Column:
    return Column(name, Kind.NUMBER, description, Need.NOTHING, minimum=0, maximum=10**8)


RTI_EMPLOYEES = _SUBJECT.input(
    "rti_employees",
    "Payroll counts by nationality. Read from HMRC's workbooks of payrolled employees or employments too.",
    (
        Column("month", Kind.MONTH, "Calendar month."),
        AREA,
        Column("nationality", Kind.LABEL, "Nationality when first registered for work.", labels=BIRTH_GROUPS),
        people("employees", "People on a payroll, or their jobs."),
        Column(
            "counts",
            Kind.LABEL,
            "What is counted. Blank means people.",
            Need.NOTHING,
            labels={"people": ("employees",), "jobs": ("employments",)},
        ),
    ),
    key=("month", "area_code", "nationality"),
    meaningful_blanks=("counts",),
    areas=Areas.DEFINES_LOWEST,
)

RTI_AREA_GROUPS = _SUBJECT.input(
    "rti_area_groups",
    "Areas of `rti_employees` whose growth is pooled. Replaces the built-in six areas of the UK.",
    (AREA, Column("area_group", Kind.TEXT, "Name of the pool. An area that is not listed stands alone.")),
    key=("area_code",),
)

POPULATION_BY_BIRTH = _SUBJECT.input(
    "population_by_birth",
    "Known populations by country of birth, for at least the base period and the year before it, unless "
    "`employment_by_birth` can carry them there. Read from ONS's population by country of birth and nationality too.",
    (
        PERIOD,
        AREA,
        BIRTHPLACE,
        people("population", "People in the survey's population."),
        replace(people("standard_error", "Its sampling error, for the intervals.", Need.NOTHING), is_count=False),
    ),
    key=("period_end", "area_code", "country_of_birth"),
    areas=Areas.DEFINES_LOWEST,
)

EMPLOYMENT_BY_BIRTH = _SUBJECT.input(
    "employment_by_birth",
    "National employment by country of birth, whose growth carries `population_by_birth` to the base period. "
    "It is also set beside payroll growth. Read from ONS's table EMP06 too.",
    (
        PERIOD,
        BIRTHPLACE,
        people("employed", "People in employment."),
        people("employed_nationals", "The same for the group's nationals, wherever they were born.", Need.NOTHING),
    ),
    key=("period_end", "country_of_birth"),
)

NET_MIGRATION_BY_BIRTH = _SUBJECT.input(
    "net_migration_by_birth",
    "Long-term net migration over twelve months, for the areas of `population_by_birth`. The benchmark of the "
    "evaluation, and the base growth when `rti_base_growth` is `net_migration`.",
    (YEAR_ENDING, AREA, BIRTHPLACE, people("net_migration", "Immigrants less emigrants.", minimum=-(10**10))),
    key=("period_end", "area_code", "country_of_birth"),
    areas=Areas.DEFINES_LOWEST,
)

NATURAL_CHANGE = _SUBJECT.input(
    "natural_change",
    "Births less deaths of the UK-born over twelve months, for the areas of `population_by_birth`. "
    "Without it, the quarterly population's births and deaths are used.",
    (YEAR_ENDING, AREA, people("natural_change", "Births less deaths.", minimum=-(10**10))),
    key=("period_end", "area_code"),
    areas=Areas.DEFINES_LOWEST,
)

LFS_RESPONSES = _SUBJECT.input(
    "lfs_responses",
    "One row per respondent. The Labour Force Survey's own file names, variables and codes are accepted. Any other "
    "column is read only if `lfs_controls`, `survey_design` or `survey_measures` names it.",
    (
        replace(PERIOD, need=Need.NOTHING, description="Last month of the quarter. Else set `lfs_period`."),
        _optional("reference_month", "Dates a quarter's file that has no other period.", Kind.MONTH),
        _optional("person_id", "Identifies the person within the period. Without it, the row does.", Kind.IDENTIFIER),
        _optional("household_id", "Identifies the household, in every period that has it.", Kind.IDENTIFIER),
        _optional("stratum", "Sampling stratum."),
        _optional("cluster", "Primary sampling unit within the stratum. Without it, the household.", aliases=("psu",)),
        replace(AREA, need=Need.NOTHING),
        replace(SEX, need=Need.NOTHING, description="Sex. 1 is male and 2 female in the survey's own files."),
        age("age", "Age in whole years, or a band such as 16-24.", Need.NOTHING),
        age("age_to", "Highest age of a band that starts at `age`.", Need.NOTHING),
        replace(BIRTHPLACE, need=Need.NOTHING),
        TENURE,
        Column(
            "economic_activity",
            Kind.LABEL,
            "Status on the ILO definition. Blank under 16.",
            Need.NOTHING,
            labels={
                "employed": ("in_employment",),
                "unemployed": ("ilo_unemployed",),
                "inactive": ("economically_inactive",),
            },
        ),
        _weight("design_weight", "Inverse of the chance of selection. Without it, `previous_weight` is the start."),
        _weight("previous_weight", "The weight before reweighting. Without it, `design_weight` is the comparison."),
    ),
    key=("period_end", "person_id"),
    areas=Areas.LISTED,
    sampled_by="person_id",
    variables={},
)

LFS_CONTROLS = _SUBJECT.input(
    "lfs_controls",
    "Totals that the weights must meet. Each covers the people who match its filled cells. Any other column of the "
    "responses may be added, under its own name and codes. A period with no row here gets derived controls.",
    (
        replace(PERIOD, need=Need.NOTHING, description="Last month of the quarter. Else set `lfs_period`."),
        replace(AREA, need=Need.NOTHING),
        replace(SEX, need=Need.NOTHING, description="Sex, or its code in the responses."),
        age("age_from", "Lowest age. A column `age` of bands such as 16-24 will do for both limits.", Need.NOTHING),
        age("age_to", "Highest age.", Need.NOTHING),
        replace(BIRTHPLACE, need=Need.NOTHING),
        TENURE,
        _optional("total_of", "A numeric column of the responses, if the total is of that and not of people."),
        Column("total", Kind.NUMBER, "People, or the sum of `total_of`.", Need.NOTHING, minimum=0, maximum=10**15),
        Column(
            "share", Kind.NUMBER, "Fraction of all people, in place of `total`.", Need.NOTHING, minimum=0, maximum=1
        ),
    ),
    key=("period_end", "area_code", "sex", "age_from", "age_to", "country_of_birth", "tenure", "total_of"),
    meaningful_blanks=("period_end", "sex", "age_from", "age_to", "country_of_birth", "tenure"),
    areas=Areas.LISTED,
    variables={},
)

SURVEY_DESIGN = _SUBJECT.input(
    "survey_design",
    "The parts that columns of `lfs_responses` play, under their own names. Several columns in one role are crossed.",
    (
        Column(
            "role",
            Kind.LABEL,
            "The column of `lfs_responses` that it stands for. An `identifier` is only handed back with the weights.",
            labels={
                "stratum": ("strata",),
                "cluster": ("clusters", "psu"),
                "person_id": ("person",),
                "household_id": ("household",),
                "design_weight": ("weight",),
                "previous_weight": (),
                "identifier": ("id",),
            },
        ),
        Column("variable", Kind.CODE, "Heading of a column of the responses."),
    ),
    key=("role", "variable"),
)

SURVEY_MEASURES = _SUBJECT.input(
    "survey_measures",
    "What `survey_estimates` holds, in place of the six default measures. One row per measure and breakdown.",
    (
        Column("measure", Kind.TEXT, "Your name for it. Alone, the name of a default measure."),
        Column(
            "statistic",
            Kind.LABEL,
            "What is estimated.",
            Need.NOTHING,
            labels={"total": ("count", "sum"), "mean": ("average",), "proportion": ("share",), "ratio": ()},
        ),
        _optional("variable", "A column of the responses. A total with none counts people."),
        _optional("category", "Its codes that count, between semicolons. Blank for a number, or for every proportion."),
        _optional("denominator", "For a ratio, the column below the line."),
        _optional("denominator_category", "Its codes that count. Blank for a number."),
        _optional("breakdown", "Columns to cross, between semicolons. `age_group` is built in.", aliases=("by",)),
        _optional("among", "A column that picks the people covered."),
        _optional("among_category", "Its codes that are covered."),
        age("age_from", "Lowest age covered.", Need.NOTHING),
        age("age_to", "Highest age covered.", Need.NOTHING),
    ),
    key=("measure", "breakdown"),
    meaningful_blanks=("statistic", "age_from", "age_to"),
)

TENURE_SHARES = _SUBJECT.input(
    "tenure_shares",
    "The population's split by tenure, for derived controls.",
    (
        replace(PERIOD, need=Need.NOTHING, description="First period to which it applies. Omit for fixed shares."),
        replace(TENURE, need=Need.EVERY_ROW),
        Column("share", Kind.NUMBER, "Fraction of people. A period's shares sum to 1.", minimum=0, maximum=1),
    ),
    key=("period_end", "tenure"),
    meaningful_blanks=("period_end",),
)

LFS_ISSUED_SAMPLE = _SUBJECT.input(
    "lfs_issued_sample",
    "Every eligible household that was approached. One responded if `lfs_responses` holds it.",
    (PERIOD, HOUSEHOLD, NEIGHBOURHOOD),
    key=("period_end", "household_id"),
    sampled_by="household_id",
)

NEIGHBOURHOODS = _SUBJECT.input(
    "neighbourhoods",
    "Census characteristics of small areas, which predict response. Give a category as a 0 or 1 for each class.",
    (
        NEIGHBOURHOOD,
        Column("characteristic", Kind.NAME, "What is measured, such as share_in_flats."),
        Column("value", Kind.NUMBER, "Its value, on any scale."),
    ),
    key=("neighbourhood_code", "characteristic"),
)

INPUTS = tuple(_SUBJECT.inputs)

METHODS = (
    Method("payroll_growth", "labour", lead="rti_employees"),
    Method("population_by_birth", "labour", lead="population_by_birth", companions={"areas": (), "rti_employees": ()}),
    Method("survey_weights", "labour", lead="lfs_responses", companions={"lfs_controls": ("mid_year_estimates",)}),
    Method(
        "survey_nonresponse", "labour", lead="lfs_issued_sample", companions={"lfs_responses": (), "neighbourhoods": ()}
    ),
)
