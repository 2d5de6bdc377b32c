"""MHCLG's English indices of deprivation: any of its files that has each LSOA's rank and decile in the overall index."""

import re

import pandas as pd

from popwarehouse.inputs.declared.small_areas import DEPRIVATION
from popwarehouse.inputs.files.sheets import Sheet
from popwarehouse.inputs.publishers.common.download import Download, transcribe
from popwarehouse.inputs.values import cells

SIGN = r"lsoa code.*index of multiple deprivation \(imd\) rank"
_HEADINGS = {
    "area_code": r"lsoa code",
    "rank": r"index of multiple deprivation \(imd\) rank",
    "decile": r"index of multiple deprivation \(imd\) decile",
}


def read_deprivation(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
    for sheet in sheets:
        for header, headings in enumerate(sheet.rows[:5]):
            found = {
                name: at
                for name, pattern in _HEADINGS.items()
                for at, heading in enumerate(headings[:12])
                if re.match(pattern, cells.folded(heading))
            }
            if len(found) < len(_HEADINGS):
                continue
            rows = {line: row for line, row in sheet.below(header) if len(row) > max(found.values()) and any(row[1:])}
            if rows:
                columns = {name: [row[at] for row in rows.values()] for name, at in found.items()}
                columns |= {"source_file": [sheet.place] * len(rows), "source_line": list(rows)}
                return {DEPRIVATION.name: transcribe(columns, sheet, DEPRIVATION)}
    return {}


DOWNLOAD = Download(read_deprivation, (DEPRIVATION.name,), SIGN, is_whole=True)
