"""Census 2021 table TS041, the number of households, from Nomis's API or its bulk download."""

import pandas as pd

from popwarehouse.inputs.declared.derived import HOUSEHOLD_COUNTS
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.files.sheets import Sheet
from popwarehouse.inputs.publishers.common.download import Download, rows_by_line, transcribe
from popwarehouse.inputs.values import cells

SIGN = r"c2021_hh_1\b|c2021_hh_1_name|number of households: number of households"
_BULK = "number_of_households_number_of_households_measures_value"
# The API's file need not state its year, but no other census uses these headings.
_YEAR = 2021


def read_households(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
    for sheet in sheets:
        slugs = [cells.slug(heading) for heading in sheet.rows[0]] if sheet.rows else []
        figure = "obs_value" if "c2021_hh_1_name" in slugs else _BULK
        if not {"geography_code", figure} <= set(slugs):
            continue
        rows = rows_by_line(sheet, slugs)
        if "measures_name" in rows:
            rows = rows[rows["measures_name"].map(cells.slug) != "percent"]
        if rows.empty:
            raise InputError.at(sheet.place, "the file has no counts of households; download it again")
        records = [
            {"year": _YEAR, "area_code": code, "households": count, "source_file": sheet.place, "source_line": line}
            for line, code, count in zip(rows.index, rows["geography_code"], rows[figure], strict=True)
        ]
        return {"household_counts": transcribe(records, sheet, HOUSEHOLD_COUNTS)}
    return {}


DOWNLOAD = Download(read_households, ("household_counts",), SIGN)
