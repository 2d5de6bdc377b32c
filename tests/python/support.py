"""What many tests share."""

import json
import math

import pandas as pd
import pytest
from openpyxl import Workbook

from harness import REAL_FILES, ROOT

CASES = ROOT / "tests" / "cases"
FAULTS = ROOT / "tests" / "faults"
needs_real_files = pytest.mark.skipif(not REAL_FILES.exists(), reason="the official downloads are absent")


def write_inputs(folder, **tables):
    """Write each frame or text as a CSV named after its input. None leaves the input out."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, table in tables.items():
        if isinstance(table, str):
            (folder / f"{name}.csv").write_text("\n".join(line.strip() for line in table.strip().splitlines()) + "\n")
        elif table is not None:
            table.to_csv(folder / f"{name}.csv", index=False)
    return folder


def save(path, **sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)


def grid(**axes):
    return pd.MultiIndex.from_product([list(values) for values in axes.values()], names=list(axes)).to_frame(
        index=False
    )


def quarters(first, last):
    return [f"{quarter.year}-Q{quarter.quarter}" for quarter in pd.period_range(first, last, freq="Q")]


def case_inputs(name):
    return {
        path.stem: pd.read_csv(path, dtype={"area_code": str}) for path in sorted((CASES / name / "inputs").iterdir())
    }


def case_settings(name):
    return json.loads((CASES / name / "case.json").read_text())["vars"]


def _cell(value):
    if pd.isna(value):
        return None
    text = str(value).removesuffix(" 00:00:00")
    try:
        return float(text)
    except ValueError:
        return text


def assert_matches_case(name, query):
    for model, rule in json.loads((CASES / name / "case.json").read_text())["expect"].items():
        expected = pd.read_csv(CASES / name / "expected" / f"{model}.csv", dtype=str)
        actual = query(f"select {', '.join(expected.columns)} from {model}")
        wanted, found = (
            {tuple(_cell(row[key]) for key in rule["keys"]): row for row in frame.to_dict("records")}
            for frame in (expected, actual)
        )
        assert len(found) == len(actual)
        assert found.keys() == wanted.keys() if rule.get("no_other_rows") else found.keys() >= wanted.keys()
        for key, row in wanted.items():
            for column, text in row.items():
                want, have = _cell(text), _cell(found[key][column])
                tolerance = rule.get("tolerances", {}).get(column, rule.get("tolerance", 0))
                is_close = isinstance(want, float) and math.isclose(have, want, rel_tol=tolerance, abs_tol=1e-6)
                assert is_close or have == want, (model, key, column, have, want)


def assert_same_tables(first, second, tables):
    """To the last bit."""
    for table in tables:
        rows = first.query(f"from {table} order by all")
        assert len(rows), table
        pd.testing.assert_frame_equal(rows, second.query(f"from {table} order by all"), check_exact=True)


def shuffled(tables):
    return {name: table.sample(frac=1, random_state=1) for name, table in tables.items()}
