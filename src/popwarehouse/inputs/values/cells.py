"""Reading one cell, however it was typed. A cell that cannot be read raises ValueError."""

import calendar
import math
import re
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import TypeVar

from popwarehouse.inputs.files.text import SUPERSCRIPTS, Cell, folded, identifier, slug, text  # noqa: F401

NOT_AVAILABLE = frozenset(
    {":", "..", "...", "-", "[x]", "[z]", "[c]", "[u]", "x", "na", "n/a", "#n/a", "null", "none", "\\n"}
    | {"no data", "not available", "not yet available", "not published"}
)
WRITTEN_BLANKS = frozenset({"", "na", "null", "none", "\\n", "[z]"})
"""How programs write a blank, and the mark for "not applicable"."""
_MONTH_NAMES = "january february march april may june july august september october november december"
MONTHS = {
    spelling: number
    for number, name in enumerate(_MONTH_NAMES.split(), start=1)
    for spelling in (name, name[:3], name[:4])
}
NUMERIC_DATE = re.compile(r"(\d{1,2})[/.-](\d{1,2})[/.-](\d{4}|\d{2})")
TIME_OF_DAY = re.compile(r"[t ]\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?(am|pm)? ?(z|utc|gmt|bst|[+-]\d\d(:?\d\d)?)?$")
"""The day is taken as it is written, whatever the zone."""
NOT_STATED = frozenset({"not stated", "age not stated", "unstated", "not known", "unknown", "age unknown", "ns"})
_FOOTNOTE_MARKS = re.compile(
    rf"(?<=[^\s\[(])(\s*([{SUPERSCRIPTS}]+(,[{SUPERSCRIPTS}]+)*|[*\u2020\u2021]+|\[(notes? ?[\d ,a-z]+|\d\d?|[beprum])\]|\([pre]\)))+$",
    re.IGNORECASE,
)
Value = TypeVar("Value")


def without_marks(cell: Cell) -> Cell:
    """The cell without the marks of footnotes, or of provisional and revised figures, that follow it."""
    if not isinstance(cell, str):
        return cell
    plain = text(cell)
    return plain if plain.isascii() and plain.isalnum() else _FOOTNOTE_MARKS.sub("", plain)


def is_missing(cell: Cell) -> bool:
    if isinstance(cell, float):
        return False
    plain = folded(cell)
    return not plain or plain in NOT_AVAILABLE


def is_hidden_count(cell: Cell) -> bool:
    """Marks that say the same as [c], but only among counts: as an age, <5 is a band."""
    return isinstance(cell, str) and bool(re.fullmatch(r"\*+|(<=?|\u2264) ?\d+", folded(cell)))


def code(cell: Cell) -> str:
    """A category under the user's own codes. Programs write a blank in these ways, but "None" is a fair answer."""
    plain = identifier(cell)
    return "" if plain in ("NA", "NULL", "nan", "NaN", ".") else plain


def _number_pattern(decimal_mark: str) -> re.Pattern[str]:
    group_mark = "," if decimal_mark == "." else "."
    whole = rf"[1-9]\d{{0,2}}([{group_mark} '\u2019]\d{{3}})+|\d+"
    return re.compile(rf"[+-]?(({whole})([{decimal_mark}]\d*)?|[{decimal_mark}]\d+)(e[+-]?\d+)?", re.ASCII)


NUMBER_PATTERNS = {mark: _number_pattern(mark) for mark in ".,"}


def number(cell: Cell, decimal_mark: str = ".") -> float:
    if isinstance(cell, int | float | Decimal) and not isinstance(cell, bool):
        value = float(cell)
    elif NUMBER_PATTERNS[decimal_mark].fullmatch(plain := folded(cell)):
        value = float(re.sub(rf"[^\de+{decimal_mark}-]", "", plain).replace(",", "."))
    else:
        raise ValueError
    if not math.isfinite(value):
        raise ValueError
    return value


def is_number(cell: Cell) -> bool:
    """True of a workbook's figure, and of the same figure once the sheet is saved as text."""
    if isinstance(cell, str):
        return any(pattern.fullmatch(folded(without_marks(cell))) for pattern in NUMBER_PATTERNS.values())
    return isinstance(cell, int | float)


def integer(cell: Cell, decimal_mark: str = ".") -> int:
    value = number(cell, decimal_mark)
    if not value.is_integer() or abs(value) >= 2**31:
        raise ValueError
    return int(value)


def age(cell: Cell) -> int:
    plain = re.sub(r"^aged? ", "", folded(cell))
    if re.fullmatch(r"(under |< ?)1( year)?", plain):
        return 0
    if found := re.fullmatch(r"(-?\d{1,4})([.,]0+)?( years?)? ?(\+|plus|(and|or|&) (over|older))?", plain):
        return int(found[1])
    if "e" in plain and is_number(plain):
        return integer(plain)
    raise ValueError


def age_band(cell: Cell) -> tuple[int, int] | None:
    """The first and last age of a band such as 5-9, and None for anything else."""
    plain = re.sub(r"^aged? | years?$", "", folded(cell))
    if found := re.fullmatch(r"(\d{1,3}) ?(?:-|to) ?(\d{1,3})", plain):
        return int(found[1]), int(found[2])
    if found := re.fullmatch(r"(?:under |< ?)(\d{1,2})", plain):
        return 0, int(found[1]) - 1
    found = re.fullmatch(r"(\d{1,2}) (?:years? )?and under", plain)
    return (0, int(found[1])) if found else None


def is_open_ended(cell: Cell) -> bool:
    return bool(re.search(r"(\+|plus|over|older)$", folded(without_marks(cell))))


def age_span(cell: Cell) -> tuple[int, int | None]:
    """The first and last age of a single age or a band. An open band has no last."""
    return age_band(cell) or (age(cell), None if is_open_ended(cell) else age(cell))


def _full_year(digits: str) -> int:
    # A fixed pivot, as in POSIX, keeps the clock out of the result.
    return int(digits) if len(digits) == 4 else int(digits) + (2000 if int(digits) < 69 else 1900)


def without_time(cell: Cell) -> str:
    return TIME_OF_DAY.sub("", folded(cell))


def day(cell: Cell, month_first: bool = False) -> date:
    plain = without_time(cell)
    if found := re.fullmatch(r"(\d{4})[/.-](\d{1,2})[/.-](\d{1,2})", plain) or re.fullmatch(
        r"(\d{4})(\d\d)(\d\d)", plain
    ):
        return date(int(found[1]), int(found[2]), int(found[3]))
    if found := NUMERIC_DATE.fullmatch(plain):
        day_part, month_part = (found[2], found[1]) if month_first else (found[1], found[2])
        return date(_full_year(found[3]), int(month_part), int(day_part))
    words = re.findall(r"[a-z]+|\d+", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", plain))
    if len(words) == 3 and words[0] in MONTHS:
        words = [words[1], words[0], words[2]]
    if len(words) == 3 and words[1] in MONTHS and len(words[2]) in (2, 4) and len(words[0]) <= 2:
        return date(_full_year(words[2]), MONTHS[words[1]], int(words[0]))
    raise ValueError


def year(cell: Cell, month_first: bool = False) -> int:
    if found := re.fullmatch(r"(mid[ _-]?)?(\d{4})([.,]0+)?", folded(cell)):
        return int(found[2])
    mid_year = day(cell, month_first)
    if (mid_year.month, mid_year.day) != (6, 30):
        raise ValueError
    return mid_year.year


def quarter_end(calendar_year: int, last_month: int) -> date:
    if last_month not in (3, 6, 9, 12) or not 1800 <= calendar_year <= 2200:
        raise ValueError
    return date(calendar_year, last_month, calendar.monthrange(calendar_year, last_month)[1])


def quarter(cell: Cell, month_first: bool = False) -> date:
    """The last day of the calendar quarter that the cell names."""
    plain = re.sub(r"quarter|qtr", "q", folded(cell))
    if found := re.fullmatch(r"(\d{4})[ ,_/-]*q ?([1-4])", plain):
        return quarter_end(int(found[1]), 3 * int(found[2]))
    if found := re.fullmatch(r"q ?([1-4])[ ,_/-]*(\d{4}|\d\d)", plain):
        return quarter_end(_full_year(found[2]), 3 * int(found[1]))
    words = [word for word in re.findall(r"[a-z]+|\d+", plain) if word != "to"]
    months = [MONTHS[word] for word in words if word in MONTHS]
    years = [word for word in words if word.isdigit() and len(word) in (2, 4)]
    if len(years) == 1 and months and len(words) == len(months) + 1 and months[:-1] in ([], [months[-1] - 2]):
        return quarter_end(_full_year(years[0]), months[-1])
    edge = day(cell, month_first)
    last_day = quarter_end(edge.year, (edge.month + 2) // 3 * 3)
    if edge not in (last_day, date(edge.year, last_day.month - 2, 1)):
        raise ValueError
    return last_day


def month(cell: Cell, month_first: bool = False) -> date:
    """The first day of the month that the cell names."""
    plain = without_time(cell)
    if found := re.fullmatch(r"(\d{4})(?:[ /_-]|[ _-]?m)?(\d\d)|(\d{4})(?:[ /_-]|m)(\d)", plain):
        first_day = date(int(found[1] or found[3]), int(found[2] or found[4]), 1)
    elif found := re.fullmatch(r"(\d{1,2})[/.-](\d{4})", plain):
        first_day = date(int(found[2]), int(found[1]), 1)
    elif (found := re.fullmatch(r"([a-z]+)[ ,/.-]*(\d{4}|\d\d)", plain)) and found[1] in MONTHS:
        first_day = date(_full_year(found[2]), MONTHS[found[1]], 1)
    elif (found := re.fullmatch(r"(\d{4})[ /-]*([a-z]+)", plain)) and found[2] in MONTHS:
        first_day = date(int(found[1]), MONTHS[found[2]], 1)
    else:
        edge = day(cell, month_first)
        if edge.day not in (1, calendar.monthrange(edge.year, edge.month)[1]):
            raise ValueError
        first_day = edge.replace(day=1)
    if not 1800 <= first_day.year <= 2200:
        raise ValueError
    return first_day


def rolling_quarter(cell: Cell, month_first: bool = False) -> date:
    """The first day of a rolling quarter's last month."""
    if found := re.fullmatch(r"([a-z]+)(?: \d{4})? ?(?:-|to) ?([a-z]+[ -]\d{2,4})", folded(cell)):
        last = month(found[2])
        if (last.month - MONTHS.get(found[1], last.month)) % 12 != 2:
            raise ValueError
        return last
    return quarter(cell).replace(day=1) if "q" in folded(cell) else month(cell, month_first)


def year_span(cell: Cell) -> re.Match[str] | None:
    return re.fullmatch(r"(?:fy ?)?(\d{4}) ?(?:[/-]|to) ?(\d\d|\d{4})", folded(cell))


def tax_year(cell: Cell) -> int:
    if found := year_span(cell):
        if not str(int(found[1]) + 1).endswith(found[2]):
            raise ValueError
        return int(found[1]) + 1
    return integer(cell)


def year_ending(cell: Cell, month_first: bool = False) -> int:
    """A year, or a span such as 2027/28."""
    try:
        return tax_year(cell)
    except ValueError:
        return year(cell, month_first)


def boolean(cell: Cell) -> bool:
    plain = folded(cell).removesuffix(".0")
    if plain not in ("true", "t", "yes", "y", "1", "false", "f", "no", "n", "0"):
        raise ValueError
    return plain[0] in "ty1"


def tried(read: Callable[[Cell], Value], cell: Cell) -> Value | None:
    """None for a cell that cannot be read in this way."""
    try:
        return read(cell)
    except ValueError:
        return None


def figure(cell: Cell) -> float | None:
    return tried(number, without_marks(cell))
