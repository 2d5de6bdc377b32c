"""Trials of the small areas on real series, each given its authority's true ages."""

from collections.abc import Sequence
from functools import cache

import pandas as pd
from python_calamine import CalamineWorkbook

from harness import REAL_FILES
from harness.replay import Warehouse, replay

FOLDER = REAL_FILES / "small_areas"
WORKBOOK = FOLDER / "Small_Area_Output_Area_Mid_Year_Estimated.xlsx"


@cache
def lsoa_sheet(year: int) -> pd.DataFrame:
    """Persons by single age, with the authority's name and the LSOA's code as the index."""
    rows = pd.read_csv(FOLDER / f"lsoa_{year}.csv.gz").rename(columns={"90+": "90"})
    rows = rows.assign(parent_code=rows["lsoa11_name"].str[:-5], area_code=rows["lsoa11_code"])
    return rows.set_index(["parent_code", "area_code"])[[str(age) for age in range(91)]].rename(columns=int)


def fitted_authorities() -> list[str]:
    """Those whose LSOAs the roll's constants were fitted on. Scores on the others are out of sample."""
    return authorities()[7::16]


def authorities() -> list[str]:
    return sorted(set(lsoa_sheet(2020).index.get_level_values(0)))


def lsoas(names: Sequence[str] | None = None) -> pd.DataFrame:
    sheets = {year: lsoa_sheet(year) if names is None else lsoa_sheet(year).loc[names] for year in (2017, 2019, 2020)}
    rows = pd.concat(sheets, names=["year"]).rename_axis(columns="age").stack().rename("population")
    return rows.reset_index().assign(sex="persons")


def westminster() -> pd.DataFrame:
    workbook, parts = CalamineWorkbook.from_path(WORKBOOK), []
    for year in (2022, 2023, 2024):
        headings, *rows = workbook.get_sheet_by_name(f"Mid-{year} LSOA 2021", load_merged_cells=False).to_python()[3:]
        sheet = pd.DataFrame(rows, columns=headings).set_index("LSOA 2021 Code").iloc[:, 4:]
        parts.append(
            sheet.stack().rename_axis(["area_code", "cell"]).rename("population").reset_index().assign(year=year)
        )
    rows = pd.concat(parts)
    sexes = rows["cell"].str[0].map({"F": "female", "M": "male"})
    return rows.assign(sex=sexes, age=rows["cell"].str[1:].astype(int), parent_code="E09000033").drop(columns="cell")


def sheffield() -> pd.DataFrame:
    rows = pd.read_csv(FOLDER / "sheffield_wards_2001_2015.csv.gz")
    rows.columns = ["area_code", "area_name", "year", "sex", "age", "population"]
    return rows.assign(sex=rows["sex"].map({"F": "female", "M": "male"}), parent_code="E08000019")


def rolled(truth: pd.DataFrame, published: Sequence[int], last: int, select: str = "+int_small_area_ages") -> Warehouse:
    """Only the published years of the small areas are given. The authority has its true ages from the last of them."""
    known = truth[truth["year"].between(max(published), last)]
    parents = known.groupby(["year", "parent_code", "sex", "age"], as_index=False)["population"].sum()
    if (parents["sex"] == "persons").all():
        parents = pd.concat(parents.assign(sex=sex, population=parents["population"] / 2) for sex in ("female", "male"))
    codes = parents["parent_code"].unique()
    inputs = {
        "areas": pd.DataFrame({"area_code": codes, "area_name": codes}),
        "mid_year_estimates": parents.rename(columns={"parent_code": "area_code"}),
        "small_area_estimates": truth[truth["year"].isin(published)],
    }
    return replay(select, inputs, threads=1, estimate_to=f"{last}-Q2", draws=100)


def scores(warehouse: Warehouse, truth: pd.DataFrame, base: int) -> pd.DataFrame:
    """For each later year, absolute errors as a share of the people: by five-year age, in totals, and in the mean area."""
    warehouse.connection.register("truth", truth)
    sex = "'persons'" if (truth["sex"] == "persons").all() else "sex"
    return warehouse.query(f"""
        with shares as (
            select area_code, sex, age, population as no_change,
                population / sum(population) over (partition by parent_code, sex, age) as share
            from truth where year = {base}
        ),
        estimates as (
            select year, area_code, {sex} as sex, age, sum(population) as method
            from int_small_area_ages where year > {base} group by all
        ),
        ages as (
            select *, if(isnan(share), 0, share) * sum(population) over (partition by year, parent_code, sex, age) as fixed_shares
            from truth inner join estimates using (year, area_code, sex, age) inner join shares using (area_code, sex, age)
        ),
        cells as (
            select year, area_code, sex, age // 5 as band, sum(population) as people,
                sum(columns(['method', 'fixed_shares', 'no_change']) - population) as '\\0'
            from ages group by all
        ),
        totals as (select year, area_code, sum(columns(['people', 'method', 'fixed_shares', 'no_change'])) as '\\0' from cells group by all)
        select year - {base} as years, measure, sum(abs(columns(['method', 'fixed_shares', 'no_change']))) / sum(people) as '\\0'
        from (select *, 'ages' as measure from cells union all by name select *, 'totals' as measure from totals)
        group by all
        union all
        select year - {base}, 'mean total', avg(abs(columns(['method', 'fixed_shares', 'no_change'])) / people)
        from totals group by all order by all
    """).set_index(["measure", "years"])


def trial(truth: pd.DataFrame, published: Sequence[int], last: int) -> pd.DataFrame:
    return scores(rolled(truth, published, last), truth, max(published))
