"""The small areas' accuracy and intervals on real series, and what they add to the usual folder's build.

With arguments, only those parts run: accuracy, intervals, ages, usual, authority, projected, scenarios,
quarter or country.
"""

import json
import resource
import sys
import tempfile
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.bench_build import USUAL_FOLDER, WESTMINSTER, gathered
from benchmarks.processes import timed_make
from benchmarks.tables import show
from harness.small_areas import (
    FOLDER,
    authorities,
    fitted_authorities,
    lsoas,
    rolled,
    sheffield,
    trial,
    westminster,
)
from popwarehouse.inputs.folder import InputFolder

WARD_LOOKUP = next(FOLDER.glob("LSOA_(2021)_to_Electoral*"), FOLDER)
SETTINGS: dict[str, dict[str, object]] = {"authority": {"my_areas": "Westminster"}}
SETTINGS["projected"] = SETTINGS["authority"] | {"project_to": 2045}
SETTINGS["scenarios"] = SETTINGS["projected"] | {"projection_variants": ["high_migration", "low_migration"]}
_XML = "http://schemas.openxmlformats.org"


def accuracy() -> None:
    others, wards = lsoas([name for name in authorities() if name not in fitted_authorities()]), sheffield()
    trials = {
        "Other authorities' LSOAs, 2020 from 2017 and 2019": trial(others, [2017, 2019], 2020),
        "Other authorities' LSOAs, 2020 from 2019": trial(others, [2019], 2020),
        "Westminster, 2024 from 2022 and 2023": trial(westminster(), [2022, 2023], 2024),
        "Westminster, 2024 from 2023": trial(westminster(), [2023], 2024),
        "Westminster, 2023 from 2022": trial(westminster(), [2022], 2023),
    }
    for name, years in (("four years", 4), ("one year", 1)):
        runs = [trial(wards, range(base + 1 - years, base + 1), base + 5) for base in (2004, 2007, 2010)]
        trials[f"Sheffield, from {name}"] = sum(runs) / len(runs)
        runs = [trial(wards, range(base + 1 - years, base + 1), base + 10) for base in (2004, 2005)]
        trials[f"Sheffield, ten years from {name}"] = sum(run.query("years == 10") for run in runs) / len(runs)
    show("Absolute error, % of people", (100 * pd.concat(trials, names=["series"])).reset_index())


def intervals() -> None:
    """Against the rebased totals of the LSOAs that the 2021 census left as they were."""
    rebased = pd.read_parquet(FOLDER / "pop_density_2011_2022.parquet").set_index("LSOA 2021 Code")
    truth, rows = lsoas(authorities()[::4]), []
    for published in ([2017, 2019], [2019, 2020]):
        warehouse = rolled(truth, published, 2020, "+int_small_area_denominators")
        totals = warehouse.query("""
            from int_small_area_denominators
            where period_type = 'mid_year' and period_end = '2020-06-30' and sex = 'persons' and band = 'all'
        """).join(rebased["Mid-2020: Population"].rename("truth"), on="area_code", how="inner")
        rows.append(
            {
                "Published years": str(published),
                "LSOAs": len(totals),
                "Mean error, %": 100 * (totals["population"] / totals["truth"] - 1).abs().mean(),
                "Held, %": 100 * totals["truth"].between(totals["lower_95"], totals["upper_95"]).mean(),
                "Median half-width, %": 100 * (totals["upper_95"] / totals["population"] - 1).median(),
            }
        )
    show("Mid-2020 totals against their rebased figures", pd.DataFrame(rows), 1)


def ages() -> None:
    """How often the intervals by sex and five-year age held ONS's later estimate."""
    trials = {f"Sheffield {base}": (sheffield(), range(base - 3, base + 1), base + 10) for base in (2004, 2005)}
    cells = []
    for name, (truth, published, last) in (trials | {"Westminster": (westminster(), [2022], 2024)}).items():
        warehouse = rolled(truth, published, last, "+small_area_population")
        warehouse.connection.register("truth", truth)
        cells.append(
            warehouse.query(f"""
                select '{name.split()[0]}' as series, year - {max(published)} as years, age_from,
                    sum(truth.population) between lower_95 and upper_95 as held
                from small_area_population inner join truth using (area_code, sex)
                where year = year(period_end) and age between age_from and coalesce(age_to, 999) and years in (1, 2, 5, 10)
                group by year, area_code, sex, age_from, lower_95, upper_95
            """)
        )
    rows = pd.concat(cells)
    rows["ages"] = pd.cut(rows["age_from"], [0, 15, 30, 45, 65, 80, 999], right=False).astype(str)
    show("Held, %", (100 * rows.pivot_table("held", ["series", "years"], "ages")).reset_index(), 1)


def _sheet(rows: list[list[object]]) -> str:
    letters = [*(one := [chr(65 + at) for at in range(26)]), *(first + second for first in one for second in one)]

    def cell(place: str, value: object) -> str:
        if isinstance(value, str):
            return f'<c r="{place}" t="inlineStr"><is><t>{value.replace("&", "&amp;")}</t></is></c>'
        return f'<c r="{place}" s="1"><v>{value}</v></c>'

    lines = (
        f'<row r="{line}">{"".join(cell(f"{letter}{line}", value) for letter, value in zip(letters, row, strict=False))}</row>'
        for line, row in enumerate(rows, start=1)
    )
    return f'<worksheet xmlns="{_XML}/spreadsheetml/2006/main"><sheetData>{"".join(lines)}</sheetData></worksheet>'


def _write_workbook(path: Path, sheets: dict[str, str]) -> None:
    """The XML is written directly, because the libraries take minutes over twenty million cells."""
    kind = f"{_XML}/officeDocument/2006/relationships"

    def links(targets: dict[str, str]) -> str:
        each = (
            f'<Relationship Id="r{at}" Type="{kind}/{role}" Target="{to}"/>'
            for at, (to, role) in enumerate(targets.items())
        )
        return f'<Relationships xmlns="{_XML}/package/2006/relationships">{"".join(each)}</Relationships>'

    names = "".join(f'<sheet name="{name}" sheetId="{at + 1}" r:id="r{at}"/>' for at, name in enumerate(sheets))
    parts = {f"worksheets/sheet{at}.xml": xml for at, xml in enumerate(sheets.values())}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("_rels/.rels", links({"xl/workbook.xml": "officeDocument"}))
        archive.writestr("xl/_rels/workbook.xml.rels", links(dict.fromkeys(parts, "worksheet")))
        archive.writestr(
            "xl/workbook.xml",
            f'<workbook xmlns="{_XML}/spreadsheetml/2006/main" xmlns:r="{kind}"><sheets>{names}</sheets></workbook>',
        )
        for name, xml in parts.items():
            archive.writestr(f"xl/{name}", xml)


def made_up_workbook(folder: Path, every: int) -> None:
    """ONS's layout and real codes, with each authority's people dealt out at random among its LSOAs."""
    lookup, random = pd.read_csv(WARD_LOOKUP), np.random.default_rng(28)
    official = InputFolder(folder).rows("mid_year_estimates").set_index(["year", "area_code"]).sort_index()
    authorities = list(lookup.groupby(["LAD24CD", "LAD24NM"]))[::every]
    headings = ["LAD 2023 Code", "LAD 2023 Name", "LSOA 2021 Code", "LSOA 2021 Name", "Total"]
    headings += [f"{sex}{age}" for sex in "FM" for age in range(91)]
    recoded, sheets = {"E08000016": "E08000038", "E08000019": "E08000039"}, {}
    for year in (2022, 2023, 2024):
        rows: list[list[object]] = [[f"Made-up estimates, mid-{year}"], [], [], [*headings]]
        for (code, name), areas in authorities:
            listed = code if (year, code) in official.index else recoded[code]
            people = official.loc[(year, listed)].sort_values(["sex", "age"])["population"].round().astype(int)
            dealt = random.multinomial(people, np.full(len(areas), 1 / len(areas))).T.tolist()
            rows += [
                [code, name, *area, sum(ages), *ages]
                for area, ages in zip(areas.iloc[:, :2].to_numpy(), dealt, strict=True)
            ]
        sheets[f"Mid-{year} LSOA 2021"] = _sheet(rows)
    _write_workbook(folder / "lsoas.xlsx", sheets)


def cost(scratch: Path, name: str) -> dict[str, object]:
    folder = gathered((*USUAL_FOLDER, *WESTMINSTER) if name in SETTINGS else USUAL_FOLDER, scratch / "inputs")
    if name == "scenarios":
        wards = pd.read_csv(WARD_LOOKUP).query("LAD24NM == 'Westminster'")["WD24CD"]
        pd.DataFrame({"year": range(2027, 2032), "area_code": wards.min(), "dwellings": 300}).to_csv(
            folder / "planned_dwellings.csv", index=False
        )
    elif name in ("quarter", "country"):
        made_up_workbook(folder, 4 if name == "quarter" else 1)
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    seconds, gigabytes = timed_make(scratch, folder, VARS=json.dumps(SETTINGS.get(name, {})))
    cpu = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
    return {"Folder": name, "Seconds": seconds, "CPU seconds": cpu, "GB": gigabytes}


if __name__ == "__main__":
    sizes = ("usual", "authority", "projected", "scenarios", "quarter", "country")
    wanted = sys.argv[1:] or ("accuracy", "intervals", "ages", *sizes)
    for part in (part for part in (accuracy, intervals, ages) if part.__name__ in wanted):
        part()
    costs = []
    for size in (size for size in sizes if size in wanted):
        with tempfile.TemporaryDirectory() as scratch:
            costs.append(cost(Path(scratch), size))
    if costs:
        table = pd.DataFrame(costs)
        show(
            "From the files to a release", table.assign(**{"CPU ratio": table["CPU seconds"] / table["CPU seconds"][0]})
        )
