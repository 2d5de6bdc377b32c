"""The national life tables workbook: a sheet per period, with the two sexes side by side."""

import re

import pandas as pd

from popwarehouse.inputs.declared.population import LIFE_TABLE
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.files.sheets import HEADER_SEARCH_ROWS, Sheet
from popwarehouse.inputs.publishers.common.download import Download, transcribe
from popwarehouse.inputs.values import cells


def read_life_tables(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
    """Death rates for every period in the workbook, if it holds life tables."""
    records = [record for sheet in sheets for record in _records(sheet)]
    return {"life_table": transcribe(records, Sheet(sheets[0].file, [], []), LIFE_TABLE)} if records else {}


def _records(sheet: Sheet) -> list[dict[str, object]]:
    for header, headings in enumerate(sheet.rows[:HEADER_SEARCH_ROWS]):
        slugs = [cells.slug(heading) if isinstance(heading, str) else "" for heading in headings]
        if slugs.count("mx") == slugs.count("qx") == 2 and {"x", "age"} & set(slugs):
            return _read(sheet, header, slugs)
    return []


def _read(sheet: Sheet, header: int, slugs: list[str]) -> list[dict[str, object]]:
    titles = sheet.text_above(header)
    sexes = re.findall(r"\b(female|male)s?\b", titles[-1] if titles else "")
    years = next(filter(None, (re.findall(r"\d{4}", text) for text in (sheet.name or "", *reversed(titles)))), None)
    if sorted(sexes) != ["female", "male"] or not years:
        problem = "expected the life table's years in its title, and Males and Females above its headings"
        raise InputError.at(sheet.place, problem, sheet.lines[header])
    age_at = next(at for at, slug in enumerate(slugs) if slug in ("x", "age"))
    body = sheet.below(header)
    rows = [
        (line, row) for line, row in body if len(row) >= len(slugs) and re.fullmatch(r"\d+\+?", cells.text(row[age_at]))
    ]
    if not rows or [cells.age(row[age_at]) for _, row in rows] != list(range(len(rows))):
        raise InputError.at(sheet.place, "expected one row for each age, from 0 upwards")
    return [
        {"year": years[-1], "sex": sex, "age": row[age_at], "mortality_rate": row[at], "mortality_rate_heading": "mx"}
        | sheet.source(line)
        for sex, at in zip(sexes, [at for at, slug in enumerate(slugs) if slug == "mx"], strict=True)
        for line, row in rows
    ]


DOWNLOAD = Download(read_life_tables, ("life_table",))
