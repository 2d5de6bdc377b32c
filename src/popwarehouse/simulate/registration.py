"""Births and deaths as register offices see them: late, on open days only, and some across a border."""

from itertools import pairwise

import holidays
import numpy as np
import pandas as pd

from popwarehouse.simulate import country
from popwarehouse.simulate.country import stream
from popwarehouse.simulate.lives import Lives, whole_years
from popwarehouse.simulate.tally import tally

FIRST_QUARTER = pd.Timestamp("2018-09-30")
QUARTERS_NOT_FINAL = 2
SHARE_ABROAD = 0.004
BAND_STARTS = (0, 65, 80)
_QUARTERS = country.QUARTER_ENDS[country.QUARTER_ENDS >= FIRST_QUARTER]
_AXES = {"area_code": [*country.AREA_CODES, "elsewhere"], "sex": ["female", "male"]}


def registration_days(occurred: pd.Series, kind: str, random: np.random.Generator) -> pd.Series:
    """The first open day on or after the day when someone is ready to register each event."""
    count = len(occurred)
    if kind == "birth":
        delay = random.gamma(2, 8, count)
    else:
        goes_to_coroner = random.random(count) < 0.06
        delay = np.where(goes_to_coroner, random.exponential(90, count), random.gamma(2, 1.8, count))
    ready = occurred.to_numpy("datetime64[D]") + delay.astype("timedelta64[D]")
    years = range(occurred.dt.year.min(), occurred.dt.year.max() + 3)
    closed = sorted(holidays.country_holidays("GB", subdiv="ENG", years=years))
    return pd.Series(np.busday_offset(ready, 0, roll="forward", holidays=closed), occurred.index, "datetime64[s]")


def _registered(lives: Lives, kind: str, seed: int) -> pd.DataFrame:
    """Residents' events abroad go unseen, and about as many visitors' events are registered as elsewhere."""
    random = stream(seed, "registration", kind)
    events = lives.events[lives.events["kind"] == kind]
    visitors = events[random.random(len(events)) < SHARE_ABROAD].assign(area_code="elsewhere")
    seen = pd.concat([events[random.random(len(events)) >= SHARE_ABROAD], visitors], ignore_index=True)
    return seen.assign(registered=registration_days(seen["day"], kind, random) + pd.offsets.QuarterEnd(0))


def births(lives: Lives, seed: int) -> pd.DataFrame:
    events = _registered(lives, "birth", seed)
    axes = {"quarter": _QUARTERS, **_AXES}
    table = tally(events, axes, "occurrences")
    table["registered_in_quarter"] = tally(events[events["registered"] == events["quarter"]], axes, "count")["count"]
    return table.assign(occurrences=table["occurrences"].mask(table["quarter"] >= _QUARTERS[-QUARTERS_NOT_FINAL]))


def deaths(lives: Lives, seed: int) -> dict[str, pd.DataFrame]:
    events = _registered(lives, "death", seed)
    events["age_at_death"] = whole_years(events["born"], events["day"]).clip(upper=country.TOP_AGE)
    final = {"quarter": _QUARTERS[:-QUARTERS_NOT_FINAL], **_AXES, "age_at_death": range(country.TOP_AGE + 1)}
    band = np.array(BAND_STARTS)[np.searchsorted(BAND_STARTS, events["age_at_death"], side="right") - 1]
    by_registration = events.assign(quarter=events["registered"], age_from=band)
    registrations = tally(by_registration, {"quarter": _QUARTERS, **_AXES, "age_from": BAND_STARTS}, "registrations")
    band_ends = {start: following - 1 for start, following in pairwise(BAND_STARTS)}
    registrations.insert(4, "age_to", registrations["age_from"].map(band_ends).astype("Int64"))
    return {"deaths": tally(events, final, "occurrences"), "death_registrations": registrations}
