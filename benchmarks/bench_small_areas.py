"""The small areas' accuracy and intervals on real series, and what they add to the usual folder's build.

With arguments, only those parts run: accuracy, intervals, usual, authority, quarter or country.
"""

import resource
import shutil
import sys
import tempfile
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.bench_build import USUAL_FOLDER
from benchmarks.processes import timed_make
from benchmarks.tables import show
from harness import REAL_FILES
from harness.small_areas import FOLDER, WORKBOOK, lsoa_sheet, lsoas, rolled, sheffield, trial, westminster
from popwarehouse.inputs.folder import InputFolder

WARD_LOOKUP = next(FOLDER.glob("LSOA_(2021)_to_Electoral*"), FOLDER)
_XML = "http://schemas.openxmlformats.org"


def accuracy() -> None:
    every_lsoa, wards = lsoas(), sheffield()
    trials = {
        "All LSOAs, 2020 from 2017 and 2019": trial(every_lsoa, [2017, 2019], 2020),
        "Westminster, 2024 from 2022 and 2023": trial(westminster(), [2022, 2023], 2024),
        "Westminster, 2024 from 2023": trial(westminster(), [2023], 2024),
    }
    for name, years in (("four years", 4), ("one year", 1)):
        runs = [trial(wards, range(base + 1 - years, base + 1), base + 5) for base in (2004, 2007, 2010)]
        trials[f"Sheffield, from {name}"] = sum(runs) / len(runs)
    show("Absolute error, % of people", (100 * pd.concat(trials, names=["series"])).reset_index())


def intervals() -> None:
    """Against the rebased totals of the LSOAs that the 2021 census left as they were."""
    rebased = pd.read_parquet(FOLDER / "pop_density_2011_2022.parquet").set_index("LSOA 2021 Code")
    truth, rows = lsoas(sorted(set(lsoa_sheet(2020).index.get_level_values(0)))[::4]), []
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
    (folder := scratch / "inputs").mkdir(parents=True)
    for path in (path for pattern in USUAL_FOLDER for path in REAL_FILES.glob(pattern)):
        shutil.copy(path, folder)
    if name == "authority":
        for path in (WORKBOOK, *FOLDER.glob("LSOA_*"), *FOLDER.glob("File_1*"), *FOLDER.glob("*.json")):
            shutil.copy(path, folder)
    elif name != "usual":
        made_up_workbook(folder, 4 if name == "quarter" else 1)
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    seconds, gigabytes = timed_make(scratch, folder)
    cpu = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
    return {"Folder": name, "Seconds": seconds, "CPU seconds": cpu, "GB": gigabytes}


if __name__ == "__main__":
    sizes = ("usual", "authority", "quarter", "country")
    wanted = sys.argv[1:] or ("accuracy", "intervals", *sizes)
    for part in (part for part in (accuracy, intervals) if part.__name__ in wanted):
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
