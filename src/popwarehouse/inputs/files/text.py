"""A cell as text."""

import re
import unicodedata
from datetime import datetime
from functools import lru_cache

Cell = object
"""Text, or the number or date that a workbook or Parquet file stored."""

UNCALCULATED = "#UNCALCULATED!"
"""Stands for a formula that was saved without its result."""
SPREADSHEET_ERRORS = ("#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#N/A", "#SPILL!", UNCALCULATED)
SUPERSCRIPTS = "\u00b9\u00b2\u00b3\u2070\u2074-\u2079"
_DASHES = dict.fromkeys([*range(0x2010, 0x2016), 0x2212], "-")
_INVISIBLE = dict.fromkeys([0xFEFF, 0x200B, 0x200E, 0x200F, 0x1A])


def text(cell: Cell) -> str:
    """The cell as its user sees it, without padding."""
    if cell is None:
        return ""
    if isinstance(cell, str) and cell.isascii() and cell.isprintable() and "=" not in cell:
        return cell.strip()
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    if isinstance(cell, datetime):
        return cell.date().isoformat()
    plain = unicodedata.normalize("NFC", str(cell)).translate(_INVISIBLE).strip()
    # Exports write ="01" so that a spreadsheet keeps the leading zero.
    return plain[2:-1] if re.fullmatch(r'="[^"]*"', plain) else plain


def identifier(cell: Cell) -> str:
    """One program saves 12 as 12.0 and another does not, and the two must still match."""
    plain = text(cell)
    return plain[:-2] if plain.endswith(".0") and plain[:-2].isdecimal() else plain


def folded(cell: Cell) -> str:
    """Lower case, with plain dashes and single spaces."""
    return " ".join(text(cell).translate(_DASHES).lower().split())


def slug(cell: Cell) -> str:
    """A heading or label reduced to lower-case words joined by underscores, without note markers."""
    return _slug(text(cell))


# Each publisher's module looks over the top of every sheet for its own headings.
@lru_cache(maxsize=2**16)
def _slug(plain: str) -> str:
    return "_".join(re.findall(r"[^\W_]+", re.sub(rf"\[[^\]]*\]|[{SUPERSCRIPTS}]", " ", folded(plain))))
