"""Reading a workbook as its user would."""

from pathlib import Path

import pandas as pd


def read_sheets(path: Path) -> dict[str, pd.DataFrame]:
    """Each sheet's table, which starts at the first row with two cells. The cover is one column, `text`."""
    sheets = {}
    for name, cells in pd.read_excel(path, sheet_name=None, header=None, engine="calamine", dtype=object).items():
        if cells.shape[1] == 1:
            sheets[name] = cells.set_axis(["text"], axis="columns")
        else:
            header = cells[1].first_valid_index()
            sheets[name] = cells.iloc[header + 1 :].set_axis(list(cells.iloc[header]), axis="columns")
    return sheets
