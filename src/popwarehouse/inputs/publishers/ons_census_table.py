"""Census 2021 table TS009: sex by single year of age, with a row for each area, sex and age."""

import re

import pandas as pd

from popwarehouse.inputs.declared.census import CENSUS_ESTIMATES
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.files.sheets import Sheet
from popwarehouse.inputs.publishers.common.download import Download, transcribe
from popwarehouse.inputs.values import cells

SIGN = r"sex \(2 categories\)"
# The table does not state its year, but no other census uses these headings.
_YEAR = 2021


def read_census_table(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
    for sheet in sheets:
        slugs = [cells.slug(heading) for heading in sheet.rows[0]] if sheet.rows else []
        ages = [at for at, slug in enumerate(slugs) if re.fullmatch(r"age_(86|91|101)_categories", slug)]
        if ages and {"sex_2_categories", "observation"} <= set(slugs):
            columns = {"area_code": 0, "sex": slugs.index("sex_2_categories"), "age": ages[0]}
            return {"census_estimates": _read(sheet, columns | {"estimated": slugs.index("observation")})}
    return {}


def _read(sheet: Sheet, columns: dict[str, int]) -> pd.DataFrame:
    records = [
        {name: row[at] if at < len(row) else None for name, at in columns.items()}
        | {"census_year": _YEAR, "estimated_heading": "Observation", "source_file": sheet.place, "source_line": line}
        for line, row in sheet.below(0)
        if any(cell != "" for cell in row)
    ]
    if not records:
        raise InputError.at(sheet.place, "the file has no rows; download it again")
    return transcribe(records, sheet, CENSUS_ESTIMATES)


DOWNLOAD = Download(read_census_table, ("census_estimates",), SIGN, is_whole=True)
