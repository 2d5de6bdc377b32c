"""The standing trial on ONS's real editions: which files make each, and what each workbook says."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from pathlib import Path

import pandas as pd
from python_calamine import CalamineWorkbook

from harness import REAL_FILES
from harness.replay import Warehouse, replay

EDITIONS = {
    2013: "ons_2013/*",
    2015: "ons_2015_to_2017/*2015*",
    2016: "ons_2015_to_2017/*2016*",
    2017: "ons_2015_to_2017/*2017*",
    2018: "ons_2020/*20182019*",
    2019: "ons_2020/*20192020*",
    2020: "ons_2020/*2020[o_]*",
    2021: "ons_2021/*",
    2022: "ons_2022/*",
    2023: "ons_2023/*",
    2024: "ons_2024/*",
}
"""The workbook of each, with the MYEB3 series where one was issued with it."""
YEARS = list(EDITIONS)
TRIALS = [*((year,) for year in YEARS), *pairwise(YEARS), tuple(YEARS)]


def gather(years: Sequence[int], folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    for path in (path for year in years for path in REAL_FILES.glob(EDITIONS[year])):
        (folder / path.name).symlink_to(path)
    return folder


def usual_folder(folder: Path) -> Path:
    """The three latest editions, and the migration workbook."""
    workbook = next((REAL_FILES / "migration").glob("may2026*"))
    (gather([2022, 2023, 2024], folder) / workbook.name).symlink_to(workbook)
    return folder


@cache
def published(year: int) -> pd.DataFrame:
    """The workbook's people by area_code, sex and age, read without the project's reader."""
    path = next(path for path in sorted(REAL_FILES.glob(EDITIONS[year])) if path.suffix != ".csv")
    book, rows = CalamineWorkbook.from_path(str(path)), []
    for name in book.sheet_names:
        words = name.lower().replace("-", " ").split()
        for sex in ("female", "male"):
            if {f"{sex}s", sex[0]} & set(words):
                grid = book.get_sheet_by_name(name, load_merged_cells=False).to_python()
                first = 1 + next(at for row in grid for at, cell in enumerate(row) if str(cell).lower() == "all ages")
                coded = [row for row in grid if len(str(row[0])) == 9 and str(row[0])[1:].isdigit()]
                rows += [(row[0], sex, age, row[first + age]) for row in coded for age in range(91)]
    return pd.DataFrame(rows, columns=["area_code", "sex", "age", "population"])


@dataclass
class Score:
    """Errors of the forecast for the next mid-year, and of no change, as fractions of what ONS then published."""

    nation: str
    national: float
    national_unchanged: float
    by_authority: float
    by_authority_unchanged: float
    by_authority_repeated: float
    """With each area's latest growth once more."""
    worst: float
    oldest: float
    oldest_unchanged: float


def score(warehouse: Warehouse, year: int) -> Score | None:
    """None where there is no next edition on the same census."""
    if year + 1 not in EDITIONS or year == 2020:
        return None
    before, after = (published(each).groupby("area_code")["population"].sum() for each in (year, year + 1))
    ahead = warehouse.query(f"from population_components where quarter_end = '{year + 1}-06-30'").set_index("area_code")
    # Scotland's census came a year later, and the mid-2023 edition covers England and Wales alone.
    nation, countries = ("K04000001", "EW") if year >= 2021 else ("K02000001", "EWSN")
    codes = [code for code in ahead.index[ahead["is_lowest_area"]] if code[0] in countries and code in after]
    errors = ahead["closing_population"] / after - 1
    was, came = (
        published(each).query("area_code == 'E92000001' and age == 90")["population"].sum() for each in (year, year + 1)
    )
    oldest = warehouse.value(f"""
        select sum(population) from population_estimates
        where area_code = 'E92000001' and age_from = 90 and quarter_end = '{year + 1}-06-30'
    """)
    unchanged = (before / after - 1)[codes].abs().mean()
    national = errors[nation], before[nation] / after[nation] - 1
    growth = warehouse.query("select area_code, arg_max(growth, year) as people from int_official_growth group by all")
    repeated = ((before + growth.set_index("area_code")["people"]) / after - 1)[codes].abs().mean()
    by_authority = errors[codes].abs().mean(), unchanged, repeated, errors[codes].abs().max()
    return Score(nation, *national, *by_authority, oldest / came - 1, was / came - 1)


def run_trial(years: Sequence[int], folder: Path) -> Warehouse:
    return replay("tag:population", gather(years, folder))


def share_warned(warehouse: Warehouse) -> float:
    """Of the lowest areas, those with any finding."""
    return warehouse.value("""
        select avg((area_code in (select area_code from quality_findings))::int) from areas where has_no_parts
    """)
