"""Population estimates from the Nomis API, as CSV: a row for each year, area, sex and age or band."""

import re

import pandas as pd

from popwarehouse.inputs.declared.population import MID_YEAR_TOTALS
from popwarehouse.inputs.faults import InputError, Note, listed
from popwarehouse.inputs.files.sheets import Sheet
from popwarehouse.inputs.publishers.common.download import note_near_miss, rows_by_line, transcribe
from popwarehouse.inputs.publishers.common.edition import Edition, editions_from
from popwarehouse.inputs.publishers.nomis_population import by_single_age, empty_edition
from popwarehouse.inputs.values import cells

_NAME = "population estimates from the Nomis API"
_HEADINGS = {
    "year": ("date_name", "date_code", "date"),
    "area_code": ("geography_code",),
    "area_name": ("geography_name", "geography_code"),
    "sex": ("gender_name", "c_sex_name", "sex_name"),
    "age": ("c_age_name", "age_name"),
    "population": ("obs_value",),
}
# Claimants, jobs and projections come in the same columns. These are the mid-year estimates' data sets.
_ESTIMATES = re.compile(r"nm-(31|2002|2010|2014|2020)d")
_SEXES, _PERSONS = ["female", "male"], ["total", "all_persons", "persons"]
_NO_END = 999


def read_nomis_api(sheets: list[Sheet]) -> Edition | None:
    sheet = sheets[0]
    slugs = [cells.slug(heading) for heading in sheet.rows[0]] if sheet.rows else []
    if "obs_value" not in slugs or not any(slug.startswith("geography") for slug in slugs):
        return None
    absent = [names[0].upper() for names in _HEADINGS.values() if not set(names) & set(slugs)]
    if absent:
        note_near_miss(sheet, _NAME, f"it has no column {listed(list(dict.fromkeys(absent)))}")
        return None
    table = _table(sheet, slugs)
    is_named = "urn" in table and table["urn"].str.lower().str.match(_ESTIMATES).all()
    if table.empty or ("urn" in table and not is_named):
        note_near_miss(sheet, _NAME, "it has no rows of the mid-year estimates, such as the data set NM_2002_1")
        return None
    rows = pd.DataFrame({name: table[next(filter(slugs.__contains__, names))] for name, names in _HEADINGS.items()})
    rows = rows.assign(sex=rows["sex"].map(cells.slug), source_file=sheet.place, source_line=rows.index)
    spans = {label: span for label in rows["age"].unique() if (span := _span(label))}
    ages, last_age = _end_to_end(spans)
    has_sexes = set(_SEXES) <= set(rows["sex"])
    if has_sexes and last_age == _NO_END and len(ages) > 85:
        return by_single_age(sheet, rows[rows["sex"].isin(_SEXES) & rows["age"].isin(ages)].to_dict("records"))
    sexes = _SEXES if has_sexes else [sex for sex in _PERSONS if sex in set(rows["sex"])][:1]
    if is_named and sexes and last_age == _NO_END:
        return _totals(sheet, rows[rows["sex"].isin(sexes) & rows["age"].isin(ages)], len(sexes) * len(ages))
    lacks = [] if has_sexes else ["males and females"]
    lacks += [f"ages from {last_age + 1}" if last_age < _NO_END else "single years of age"]
    note_near_miss(sheet, _NAME, f"it lacks {', and '.join(lacks)}; ask for gender=1,2 and c_age=101...191")
    return None


def _table(sheet: Sheet, slugs: list[str]) -> pd.DataFrame:
    """The counts, by line. The API gives percentages too, unless it is asked not to."""
    table = rows_by_line(sheet, slugs)
    if "measures_name" in table:
        return table[table["measures_name"].map(cells.slug) == "value"]
    return table[table["measures"].map(cells.text) == "20100"] if "measures" in table else table


def _span(label: cells.Cell) -> tuple[int, int] | None:
    """The first and last age that a label covers."""
    if cells.slug(label) == "all_ages":
        return 0, _NO_END
    span = cells.tried(cells.age_span, label)
    return (span[0], _NO_END if span[1] is None else span[1]) if span else None


def _end_to_end(spans: dict[str, tuple[int, int]]) -> tuple[list[str], int]:
    """The most labels that count each age once, from 0 to as old as they can, and the age that they reach."""
    runs: dict[int, list[str]] = {-1: []}
    for label, (first, last) in sorted(spans.items(), key=lambda item: item[1]):
        if first - 1 in runs and len(runs[first - 1]) >= len(runs.get(last, ())):
            runs[last] = [*runs[first - 1], label]
    return runs[max(runs)], max(runs)


def _totals(sheet: Sheet, rows: pd.DataFrame, cells_each: int) -> Edition:
    edition = empty_edition(sheet, dict(zip(rows["area_code"], rows["area_name"], strict=True)))
    rows = rows[rows["area_code"].isin(edition.lowest)].drop(columns=["sex", "age", "area_name"])
    groups = transcribe(rows.to_dict("list"), sheet, MID_YEAR_TOTALS).groupby(["year", "area_code"], as_index=False)
    if (groups.size()["size"] != cells_each).any():
        raise InputError.at(sheet.place, "expected the same sexes and ages for each year and area")
    edition.totals = groups.agg({"population": "sum", "source_file": "first", "source_line": "first"})
    message = "gives only totals, as it is not by sex and single year of age"
    edition.notes.append(Note("info", "edition", sheet.place, message))
    return edition


DOWNLOAD = editions_from(read_nomis_api, r"geography_code.*obs_value")
