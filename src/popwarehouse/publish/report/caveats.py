"""What ONS itself warns of in its migration estimates, from the notes that were read with its workbook."""

import re
from dataclasses import dataclass, field

import pandas as pd

from popwarehouse.publish.report.parts import Query
from popwarehouse.publish.report.words import month

_NARROW = re.compile(r"main sources of uncertainty|under.?report uncertainty", re.IGNORECASE)
_BREAK = re.compile(r"(?:before and after |pre-)((?:March|June|September|December) \d{4})")
_BRITISH = re.compile(r"British.*should not be compared")
# Where no notes were read, these are known to hold: ONS moved to new methods, back to June 2021, in November 2025.
_NEW_METHODS, _KNOWN_BREAK = pd.Timestamp("2025-11-01"), pd.Timestamp("2021-06-30")
NARROW_INTERVALS = (
    "ONS warns that its intervals leave out some of the main sources of error, so they are probably too narrow."
)


@dataclass(frozen=True)
class Caveats:
    has_narrow_intervals: bool = False
    break_at: pd.Timestamp | None = None
    """The first period on new methods."""
    notes: list[str] = field(default_factory=list)

    def sentences(self) -> list[str]:
        found = [NARROW_INTERVALS] if self.has_narrow_intervals else []
        if self.break_at:
            bars_british = not self.notes or any(map(_BRITISH.search, self.notes))
            found.append(
                f"ONS's series breaks in {month(self.break_at)}, when its methods change. Compare figures across that "
                f"date with caution{', and do not compare those for British nationals at all' if bars_british else ''}."
            )
        return found


def of_official_migration(query: Query) -> Caveats:
    rows = query("from migration_official where is_latest_publication")
    if rows.empty or (rows["data_origin"] == "simulated").any():
        return Caveats()
    published = rows["published"].max()
    notes = query(f"""
        select distinct message from input_notes where topic = 'caveat' and message like 'Note % of {month(published)}: %'
        order by try_cast(split_part(message, ' ', 2) as integer), message
    """)["message"].tolist()
    if named := _BREAK.search(" ".join(notes)):
        break_at = pd.Timestamp(named[1]) + pd.offsets.MonthEnd(0)
    else:
        break_at = _KNOWN_BREAK if not notes and published >= _NEW_METHODS else None
    is_narrow = not notes or any(map(_NARROW.search, notes))
    is_spanned = break_at is not None and rows["period_end"].min() < break_at <= rows["period_end"].max()
    return Caveats(is_narrow and bool(rows["lower_95"].notna().any()), break_at if is_spanned else None, notes)
