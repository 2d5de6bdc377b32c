"""Rows that total others, which are checked against their parts, and rows that are in doubt."""

import pandas as pd

from popwarehouse.inputs.faults import Fault, InputError, listed, refuse
from popwarehouse.rates.counts import ALL_YEARS, UNSTATED, Counts, is_total
from popwarehouse.rates.places import Places


def settle_totals(counts: Counts, places: Places) -> None:
    """Leaves rows that can be summed where `is_counted`: the sexes are not, beside a row for persons."""
    _drop_age_totals(counts)
    rows = counts.rows
    is_persons = rows["sex"] == "persons"
    rows["is_counted"] = is_persons | ~is_persons.groupby([rows[name] for name in _place(counts)]).transform("any")
    _check_wider_totals(counts, places)
    if (is_unstated := counts.rows["age_from"] == UNSTATED).all():
        raise InputError.at(counts.file, "no row has an age, a year and an area")
    _note_doubtful_rows(counts, counts.rows[~is_unstated])


def _place(counts: Counts) -> list[str]:
    return ["year", "area_code", *counts.by]


def has_all_ages(rows: pd.DataFrame) -> pd.Series:
    return (rows["age_from"] == 0) & rows["age_to"].isna()


def _drop_age_totals(counts: Counts) -> None:
    """A row for all ages stays only if it has no parts."""
    rows, is_whole = counts.rows, has_all_ages(counts.rows)
    if is_whole.all() or not is_whole.any():
        return
    key = [*_place(counts), "sex"]
    parts = rows[~is_whole]
    has_persons = (parts["sex"] == "persons").groupby([parts[name] for name in key[:-1]]).transform("any")
    parts = pd.concat([parts, parts[~has_persons].assign(sex="persons")])
    sums = parts.groupby(key)["events"].agg(summed="sum", known="count", parts="size")
    totals = rows[is_whole].assign(total=lambda own: own.groupby(key)["events"].transform("sum")).join(sums, on=key)
    # Hidden parts can explain a total that is too large, but not one that is too small.
    excess = totals["total"] - totals["summed"]
    is_wrong = totals["events"].notna() & ((excess < -1e-6) | ((excess > 1e-6) & (totals["known"] == totals["parts"])))
    refuse(
        Fault(
            counts.file, f"this total is {row.total:,.10g}, but its ages add up to {row.summed:,.10g}", row.source_line
        )
        for row in totals[is_wrong.fillna(False)].itertuples()
    )
    counts.rows = rows.drop(totals.index[totals["parts"].notna()])


def _check_wider_totals(counts: Counts, places: Places) -> None:
    """Totals over years or areas are then dropped. One over a further column is a value like any other."""
    rows, key = counts.rows, _place(counts)
    spans = pd.DataFrame({name: rows[name] == ALL_YEARS if name == "year" else is_total(rows[name]) for name in key})
    codes = {text: places.find(text) for text in rows["area_code"].unique()}
    spans["area_code"] &= rows["area_code"].map(codes).isna()
    # Areas of different kinds may hold one another, and their total is then less than their sum.
    is_nested = len({places.kinds[code] for code in codes.values() if code}) > 1
    is_dropped = spans["year"] | spans["area_code"]
    spans[counts.by] |= (rows[counts.by] == "").mul(is_dropped, axis=0)
    is_part, wrong = ~spans.any(axis=1), []
    for pattern, totals in rows[~is_part & rows["is_counted"]].groupby([spans[name] for name in key]):
        # A total for one sex or age is set against that sex or age.
        kept = [name for name, is_summed in zip(key, pattern, strict=True) if not is_summed]
        kept += ["sex"] * bool((totals["sex"] != "persons").all()) + ["age_from"] * (not has_all_ages(totals).any())
        parts = rows[is_part & (rows["is_counted"] | ("sex" in kept))].assign(one=1).groupby(["one", *kept])["events"]
        sums = parts.agg(summed="sum", known="count", parts="size")
        both = totals.assign(one=1).groupby(["one", *kept]).agg(total=("events", "sum"), line=("source_line", "min"))
        both = both.join(sums, how="inner").query("total > 0")
        is_short = (both["total"] < both["summed"] - 1e-6) & ("area_code" in kept or not is_nested)
        wrong += both[is_short | both.eval("total > summed + 1e-6 and known == parts")].to_dict("records")
    if wrong:
        first = min(wrong, key=lambda row: row["line"])
        counts.warnings.append(
            f"{counts.file}, line {first['line']}: this total is {first['total']:,.10g}, but its parts add up to "
            f"{first['summed']:,.10g}, so rows may be missing or counted twice."
            + f" {len(wrong) - 1:,} more totals differ from their parts."
            * (len(wrong) > 1)
        )
    counts.rows = rows[~is_dropped]


def _note_doubtful_rows(counts: Counts, rows: pd.DataFrame) -> None:
    place, is_persons = _place(counts), rows["sex"] == "persons"
    sums = rows.assign(own=rows["events"].where(is_persons), parts=rows["events"].mask(is_persons))
    sums = sums.groupby(place)[["own", "parts"]].transform("sum", min_count=1)
    doubts = {
        "an earlier row has the same year, area, sex and age, and their events are added together.": (
            rows.duplicated([*place, "sex", "typed_age", "events_per_person", *rows.filter(["month"])])
            & rows["person_id"].isna()
        ),
        "the count is blank or suppressed, so each rate that needs it is blank. Write 0 if there were no events.": (
            rows["events"].isna()
        ),
        "the year's events for persons differ from the sum of the sexes. Each is used as it stands.": (
            is_persons & ((sums["own"] - sums["parts"]).abs() > 1e-6) & ~rows.duplicated([*place, "sex"])
        ),
    }
    for doubt, where in doubts.items():
        if lines := rows.loc[where, "source_line"].tolist():
            counts.warnings.append(f"{counts.file}, line{'s' * (len(lines) > 1)} {listed(lines, 5)}: {doubt}")
