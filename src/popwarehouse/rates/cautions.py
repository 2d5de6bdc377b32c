"""What the reader of a table of rates should be told: what is lacking, what was assumed, and how it was made."""

from collections.abc import Iterator

import pandas as pd

from popwarehouse.inputs.faults import listed
from popwarehouse.rates import Request
from popwarehouse.rates.bands import Bands
from popwarehouse.rates.counts import Counts
from popwarehouse.rates.warehouse import Warehouse

_HUMAN_LIFE = (40, 100)
_DENOMINATORS = {
    "mid_year": "the population at mid-year",
    "calendar_year": "the person-years lived in each calendar year",
    "financial_year": "the person-years lived in each year to March",
}
_OF_ONE_SEX = """
    select area_code from counts where sex in ('female', 'male') group by year, area_code
    having sum(events) >= 30 and count(distinct sex) < (select count(distinct sex) from counts where sex in ('female', 'male'))
"""
_NEARLY_COVERED = """
    select
        area_code,
        area_name,
        list(distinct atom order by atom) filter (where reached.atom is null) as gaps
    from members
    anti join sources using (area_code)
    inner join places using (area_code)
    left join (select distinct year, atom from members semi join sources using (area_code)) as reached using (year, atom)
    left join (select year, atom, 1 / count(*) over (partition by year, parent_code) as part from pieces) using (year, atom)
    group by area_code, area_name
    having weighted_avg((reached.atom is not null)::integer, coalesce(part, 1)) >= 0.75 and gaps is not null
    order by count(*) desc, area_code
    limit 1
"""


def _names(warehouse: Warehouse, areas: str) -> list[str]:
    return warehouse.rows(f"from places semi join ({areas}) using (area_code) order by area_name")["area_name"].tolist()


def missing_denominators(warehouse: Warehouse, request: Request) -> list[str]:
    problems = warehouse.rows("""
        select denominator_problem, list(distinct area_name order by area_name) as names
        from cells semi join named using (area_code) inner join places using (area_code)
        where denominator_problem is not null group by all order by all
    """)
    everywhere = len(warehouse.rows("from named"))
    other_way = "" if request.period_type == "mid_year" else " Without --period, a year needs only its own mid-year."
    return [
        ("" if len(names) == everywhere else f"For {listed(list(names), 4)}: ") + problem + other_way
        for problem, names in problems.itertuples(index=False)
    ]


def assumptions(warehouse: Warehouse, years: list[int], request: Request) -> Iterator[str]:
    if request.pool != 1 and (gaps := sorted(set(range(years[0], years[-1])) - set(years))):
        yield f"No row is for {listed(gaps)}, which is left out of the pooled years. If it had no events, add a row of 0."
    empty = warehouse.rows("""
        select area_name, area_name || ' in ' || year as place, usual
        from sources semi join named using (area_code) inner join places using (area_code)
        inner join (select area_code, sum(events) / count(distinct year) as usual from counts group by all) using (area_code)
        anti join counts using (year, area_code)
        where area_code = source_code order by usual desc, place
    """)
    if len(empty):
        doubt = f" {empty['area_name'][0]} has {empty['usual'][0]:,.0f} in a usual year, so rows may be missing."
        yield (
            f"There are no rows for {listed(empty['place'].tolist(), 4)}, which is taken to mean no events."
            + doubt * bool(empty["usual"][0] >= 10)
        )
    if one_sex := _names(warehouse, _OF_ONE_SEX):
        yield (
            f"In some year, {listed(one_sex, 4)} had 30 or more events of one sex and no rows for the other, "
            "which is taken to mean no events."
        )
    if unnamed := _names(warehouse, "from unnamed qualify not bool_or(is_asked) over (partition by area_code)"):
        yield (
            f"There are no rows for {listed(unnamed, 4)}, though most small areas of the same authority have some. "
            "That is taken to mean no events."
        )
    for code, name, gaps in warehouse.rows(_NEARLY_COVERED).itertuples(index=False):
        warehouse.connection.register("gaps", pd.DataFrame({"area_code": gaps}))
        yield (
            f"{name} has no rate, nor has any other area that holds {listed(_names(warehouse, 'from gaps'), 4, 'or')}, "
            f"for which there are no rows. If that means no events, add --covers {code}."
        )
    forecast = warehouse.rows("select distinct period_end from cells where population_status = 'forecast' order by all")
    if len(forecast):
        late = listed([f"{day:%B %Y}" for day in forecast["period_end"]])
        yield f"The population for {late} rests on a forecast, whose error the intervals leave out."


def life_table(rows: pd.DataFrame, request: Request) -> str | None:
    if "life_expectancy" not in rows:
        needs = "bands of ten years or less, up to 80 and over" if request.ages == (0, None) else "all ages"
        return (
            f"There is no life expectancy, because it needs {needs}."
            if request.are_deaths or needs != "all ages"
            else None
        )
    usual = rows["life_expectancy"].median()
    if pd.isna(usual) or _HUMAN_LIFE[0] <= usual <= _HUMAN_LIFE[1]:
        return None
    outcome = "It means nothing unless they are." if request.are_deaths else "It is left out unless you give --deaths."
    return (
        f"Life expectancy comes to about {usual:,.0f} years, so these may not be the deaths from all causes. {outcome}"
    )


def methods(rows: pd.DataFrame, request: Request, counts: Counts, bands: Bands, reference: str | None) -> list[str]:
    has_ages = len(bands.edges) > 1
    reach = f"in bands up to {bands.edges[-1]} and over" if request.ages == (0, None) else "for the ages asked for"
    sentences = {
        f"Rates are per {request.per:,} people a year, over {_DENOMINATORS[request.period_type]}.": True,
        "Each financial year is set over the mid-year that falls in it. --period financial_year uses its person-years.": (
            counts.has_financial_years and request.period_type == "mid_year"
        ),
        f"standardised_rate is on the 2013 European Standard Population, {reach}.": has_ages,
        "These bands cut those of the standard, whose people are spread evenly within each.": bands.cut_the_standard,
        "standardised_ratio is the events over those expected at the age-specific rates of "
        f"{reference or 'all the areas in the file together'}, so 1 is the same as there.": has_ages,
        "The counts have no ages, so only crude rates are given.": not has_ages,
        "The 95% intervals allow for people with several events.": counts.knows_people,
        "The 95% intervals take each event to be a different person's. If people can have several, as with admissions, "
        "they are too narrow: add the column person_id or events_per_person.": not (
            counts.knows_people or request.are_deaths or counts.is_headed_deaths
        ),
        "Life expectancy is from an abridged life table by Chiang's second method, with Silcocks's variance.": (
            "life_expectancy" in rows
        ),
        "The slope index is the gap from the most deprived to the least, on a line fitted across deciles or quintiles.": (
            "standardised_rate_slope_index" in rows
        ),
    }
    return [sentence for sentence, applies in sentences.items() if applies]
