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
_SLOPES = {
    "linear": "It is in the linear form. --slope log fits a rate on the log scale, as OHID advises.",
    "log": "A rate's line is fitted on the log scale, and its ends are turned back into rates.",
}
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
        from all_rates semi join named using (area_code)
        where denominator_problem is not null group by all order by all
    """)
    everywhere = len(warehouse.rows("from named"))
    is_plain = request.period_type == "mid_year" or request.population
    other_way = "" if is_plain else " Without --period, a year needs only its own mid-year."
    return [
        ("" if len(names) == everywhere else f"For {listed(list(names), 4)}: ") + problem + other_way
        for problem, names in problems.itertuples(index=False)
    ]


def of_reference(rows: pd.DataFrame, request: Request) -> Iterator[str]:
    """Of a file of rates."""
    rated = rows.dropna(subset=["funnel_expected", "events"])
    if (rows["funnel_expected"].isna() & rows["population"].notna()).any():
        yield (
            "Some rows have no ratio, because the reference lacks their year, sex or value, or some of their ages. "
            "Rates with no column year serve for every year, and --ages keeps to the ages that they have."
        )
    if (expected := rated["funnel_expected"].sum()) and not 0.2 < (ratio := rated["events"].sum() / expected) < 5:
        yield f"The events are {ratio:.3g} times those expected. Check that the reference's rates are per {request.per:,}, or give --per."


def assumptions(warehouse: Warehouse, years: list[int], request: Request) -> Iterator[str]:
    if request.pool != 1 and (gaps := sorted(set(range(years[0], years[-1])) - set(years))):
        yield f"No row is for {listed(gaps)}, which is left out of the pooled years. If it had no events, add a row of 0."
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
    forecast = warehouse.rows("select distinct year from forecast_years order by all")
    if len(forecast):
        yield f"The population for {listed(forecast['year'].tolist())} rests on a forecast, whose error the intervals leave out."


def life_table(rows: pd.DataFrame, request: Request) -> str | None:
    if "life_expectancy" not in rows:
        has_all_ages = request.ages == (0, None)
        needs = "bands of ten years or less, up to 80 and over" if has_all_ages else "all ages"
        return f"There is no life expectancy, because it needs {needs}." if request.are_deaths or has_all_ages else None
    usual = rows["life_expectancy"].median()
    if pd.isna(usual) or _HUMAN_LIFE[0] <= usual <= _HUMAN_LIFE[1]:
        return None
    outcome = "It means nothing unless they are." if request.are_deaths else "It is left out unless you give --deaths."
    about = f"about {usual:,.0f} years" if not request.by else "no human figure"
    return f"Life expectancy comes to {about}, so these may not be the deaths from all causes. {outcome}"


def methods(
    rows: pd.DataFrame, request: Request, counts: Counts, bands: list[Bands], reference: str | None, has_months: bool
) -> list[str]:
    tops = sorted({each.edges[-1] for each in bands if each.has_ages})
    reach = (
        f"in bands up to {listed(tops, last='or')} and over" if request.ages == (0, None) else "for the ages asked for"
    )
    reference = reference or "all the areas in the file together"
    people = f"the people in {request.population.name}" if request.population else _DENOMINATORS[request.period_type]
    has_ratio = bool(tops) or rows["expected_events"].notna().any()
    sentences = {
        f"Rates are per {request.per:,} {'women of 15 to 49' if request.are_births else 'people'} a year, over {people}.": True,
        "Each month or quarter is set over its share of the year's days.": has_months,
        "Each financial year is set over the mid-year that falls in it. --period financial_year uses its person-years.": (
            counts.has_financial_years and request.period_type == "mid_year" and not request.population
        ),
        f"standardised_rate is on the 2013 European Standard Population, {reach}.": bool(tops),
        "These bands cut those of the standard, whose people are spread evenly within each.": any(
            each.cut_the_standard for each in bands
        ),
        f"standardised_ratio is the events over those expected at the age-specific rates of {reference}, so 1 is the "
        "same as there.": has_ratio,
        "Without ages, no rate is directly standardised. --reference gives ratios from published rates.": (
            not has_ratio
        ),
        "comparison_95 and comparison_99_8 say whether each row is higher than, lower than or similar to "
        f"{'that reference' if has_ratio else reference}, at 95% and 99.8% confidence.": True,
        "Where there are no ages, the comparison is of crude rates, and age alone may explain it.": bool(
            (rows["comparison_95"].notna() & rows["expected_events"].isna()).any()
        ),
        "general_fertility_rate is all the births per 1,000 women of 15 to 44. total_fertility_rate is children per woman, "
        "and needs the mothers' ages in bands of ten years or less.": request.are_births,
        "The 95% intervals allow for people with several events.": counts.knows_people,
        "The 95% intervals take each event to be a different person's. If people can have several, as with admissions, "
        "they are too narrow: add the column person_id or events_per_person.": not (
            counts.knows_people or request.are_deaths or counts.is_headed_deaths or request.are_births
        ),
        "Life expectancy is from an abridged life table by Chiang's second method, with Silcocks's variance.": (
            "life_expectancy" in rows
        ),
        "deprivation_ratio is the most deprived group's rate over the least deprived's.": "deprivation_ratio" in rows,
        "The slope index is the gap from the most deprived to the least, on a line fitted across deciles or quintiles. "
        + _SLOPES[request.slope]: "deprivation_ratio" in rows and bool(tops),
    }
    return [sentence for sentence, applies in sentences.items() if applies]
