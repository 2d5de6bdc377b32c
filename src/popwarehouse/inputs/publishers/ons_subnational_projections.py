"""ONS's subnational projections: its detailed CSV, with a column per year, and the same figures from the Nomis API."""

import re

import pandas as pd

from popwarehouse.inputs.declared.projections import SUBNATIONAL_PROJECTIONS
from popwarehouse.inputs.faults import InputError, Note, listed
from popwarehouse.inputs.files.sheets import Sheet
from popwarehouse.inputs.publishers.common.download import Download, note_near_miss, rows_by_line, transcribe
from popwarehouse.inputs.publishers.common.variants import stated_variant, variant_name, variants_named
from popwarehouse.inputs.values import cells

_NAME = "ONS's subnational projections"
_DETAILED = {"area_code": "area_code", "sex": "sex", "age_group": "age"}
_NOMIS = {
    "year": ("projected_year_name", "projected_year"),
    "area_code": ("geography_code",),
    "sex": ("gender_name", "gender"),
    "age": ("c_age_name", "c_age"),
    "population": ("obs_value",),
}
_NOMIS_SEXES = {"0": "persons", "1": "male", "2": "female"}
_NOMIS_AGE_0, _TOP_AGE, _YEARS_AHEAD = 101, 90, 25


def read_subnational_projections(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
    sheet = sheets[0]
    slugs = [cells.slug(heading) for heading in sheet.rows[0]] if sheet.rows else []
    is_detailed = {*_DETAILED, "component"} <= set(slugs)
    if not is_detailed and not set(_NOMIS["year"]) & set(slugs):
        return {}
    table = rows_by_line(sheet, slugs).rename_axis("source_line")
    found = _detailed(table) if is_detailed else _from_nomis(table)
    if found.empty:
        note_near_miss(sheet, _NAME, "it has no population by area, sex and single year of age")
        return {}
    has_base = "base_year" in found
    found = found if has_base else found.assign(base_year=found["year"].min())
    found = found if "variant" in found else found.assign(variant=_variant(sheet))
    records = found.reset_index().assign(source_file=sheet.place)
    rows = transcribe(records.to_dict("list"), sheet, SUBNATIONAL_PROJECTIONS)
    _check_ages(rows, sheet)
    if len(early := rows[rows["year"] < rows["base_year"]]):
        raise InputError.at(sheet.place, "expected a year from the base year on", early["source_line"].iloc[0])
    if not is_detailed and not has_base and rows["year"].max() - rows["year"].min() < _YEARS_AHEAD:
        message = f"does not say its base year, so its first year, {rows['year'].min()}, is taken"
        advice = "ask for every year, or for the column DATE_NAME"
        sheet.notes.append(Note("warning", "base year", sheet.place, message).advising(advice))
    return {"subnational_projections": rows}


def _variant(sheet: Sheet) -> str:
    """Every variant's files are alike, down to their names. Only their archive tells them apart."""
    lines = [line for line in map(cells.folded, sheet.readme) if line]
    stated = {variant for line in lines if (variant := stated_variant([line]))}
    named = sorted(stated) or variants_named(" ".join(lines[:1])) or variants_named(sheet.file)
    if len(named) > 1:
        problem = f"could be the variant {listed(named, last='or')}; keep each in an archive or file named for it alone"
        raise InputError.at(sheet.place, problem)
    if not named:
        message = "does not say its variant, so it is taken to be the principal"
        advice = "use ONS's ZIP as it was downloaded, "
        advice += 'or put "principal", "migration category", "10-year migration" or the like in the name'
        sheet.notes.append(Note("warning", "variant", sheet.place.partition("/")[0], message).advising(advice))
    return named[0] if named else "principal"


def _detailed(table: pd.DataFrame) -> pd.DataFrame:
    is_wanted = (table["component"].map(cells.slug) == "population") & (
        table["age_group"].map(cells.slug) != "all_ages"
    )
    years = [heading for heading in table if re.fullmatch(r"\d{4}", str(heading))]
    wanted = table.loc[is_wanted, [*_DETAILED, *years]].rename(columns=_DETAILED)
    rows = wanted.melt(list(_DETAILED.values()), years, "year", "population", ignore_index=False)
    return rows.assign(population_heading=rows["year"])


def _from_nomis(table: pd.DataFrame) -> pd.DataFrame:
    headings = {name: next((each for each in choices if each in table), "") for name, choices in _NOMIS.items()}
    if not all(headings.values()):
        return pd.DataFrame()
    if "measures" in table:
        table = table[table["measures"].map(cells.text) == "20100"]
    rows = pd.DataFrame({name: table[heading].map(cells.text) for name, heading in headings.items()})
    # Nomis dates a projection by its base. A date that only repeats the projected year says nothing of it.
    if dated := next((name for name in ("base_year", "date_name", "date") if name in table), None):
        written = table[dated].map(cells.folded).str.replace(r"[ -]based.*", "", regex=True)
        if dated == "base_year" or (written != rows["year"]).any():
            rows = rows.assign(base_year=written, base_year_heading=dated.upper())
    if varied := next((name for name in ("variant_name", "variant") if name in table), None):
        rows["variant"] = table[varied].map({each: variant_name(each) for each in table[varied].unique()})
    if headings["age"] == "c_age":
        ages = rows["age"].map({str(_NOMIS_AGE_0 + age): age for age in range(_TOP_AGE + 1)})
    else:
        single = rf"(?i)^age[d ]*(\d+$|{_TOP_AGE}(?= ?\+| and over))"
        ages = rows["age"].str.extract(single, expand=False)
    return rows.assign(age=ages, sex=rows["sex"].replace(_NOMIS_SEXES), population_heading="OBS_VALUE")[ages.notna()]


def _check_ages(rows: pd.DataFrame, sheet: Sheet) -> None:
    counts = rows.groupby(["base_year", "variant", "area_code", "sex", "year"])["age"].nunique()
    if len(short := counts[counts != max(rows["age"].max(), _TOP_AGE) + 1].reset_index()):
        *_, code, sex, year, ages = short.iloc[0]
        problem = f"{code} has {ages} ages for {sex} in {year}; expected each from 0 to {_TOP_AGE} and over"
        raise InputError.at(sheet.place, problem)


DOWNLOAD = Download(
    read_subnational_projections,
    ("subnational_projections",),
    r"component\W+sex\W+age_group|projected_year",
    comes_zipped=True,
)
