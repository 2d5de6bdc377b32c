"""The tree of areas."""

import re
from collections.abc import Collection, Mapping

import pandas as pd

OFFICIAL_CODE = re.compile(r"[A-Z]\d{8}")
Parents = Mapping[str, str | None]


def parents_of(areas: pd.DataFrame) -> dict[str, str | None]:
    pairs = zip(areas["area_code"], areas["parent_code"], strict=True)
    return {code: None if pd.isna(parent) else parent for code, parent in pairs}


def ancestors(code: str, parents: Parents) -> list[str]:
    """Nearest first. On a cycle, the list ends once it has come round."""
    found: list[str] = []
    parent = parents.get(code)
    while parent is not None and parent not in found:
        found.append(parent)
        parent = parents.get(parent)
    return found


def above(codes: Collection[str], parents: Parents) -> set[str]:
    """Every area that contains one of these."""
    return {ancestor for code in codes for ancestor in ancestors(code, parents)}
