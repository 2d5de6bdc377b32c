"""Visa stays in vectorised pandas: the baseline, and an independent check of the SQL at scale."""

from pathlib import Path

import numpy as np
import pandas as pd

NEVER = pd.Timestamp("2200-01-01")
YEAR = pd.DateOffset(months=12)


def classify(folder: Path) -> pd.DataFrame:
    visas = pd.read_parquet(
        folder / "visas", columns=["person_id", "visa_type", "start_date", "end_date"], dtype_backend="pyarrow"
    )
    crossings = pd.read_parquet(folder / "border_crossings", dtype_backend="pyarrow")
    visas = visas[visas["visa_type"] != "visit"]
    codes, people = pd.factorize(pd.concat([visas["person_id"], crossings["person_id"]]))
    dates = {
        name: visas[f"{name}_date"].astype("timestamp[s][pyarrow]").astype("datetime64[s]").fillna(NEVER).to_numpy()
        for name in ("start", "end")
    }
    visas = pd.DataFrame({"person": codes[: len(visas)], **dates}).sort_values(["person", "start"], ignore_index=True)
    earlier_end = visas.groupby("person")["end"].cummax().groupby(visas["person"]).shift()
    visas["period"] = (~(visas["start"] <= earlier_end + pd.Timedelta(days=1))).cumsum()
    periods = visas.groupby("period", as_index=False).agg(
        person=("person", "first"), start=("start", "min"), end=("end", "max")
    )

    days = crossings["crossing_date"].astype("timestamp[s][pyarrow]").astype("datetime64[s]").to_numpy()
    moves = pd.DataFrame(
        {"person": codes[len(visas) :], "day": days, "is_in": (crossings["direction"] == "arrival").to_numpy(bool)}
    )
    extract = moves["day"].max()
    moves = pd.merge_asof(
        moves.sort_values("day"), periods.sort_values("start"), left_on="day", right_on="start", by="person"
    )
    moves = moves[moves["day"] <= moves["end"]].astype({"period": int})
    by_day = moves.groupby(["period", "day"])["is_in"].agg(["min", "max"]).reset_index()
    ways = by_day[by_day["min"] == by_day["max"]].groupby("period")["min"].agg(opens_in="first", closes_in="last")
    stays = periods.set_index("period").join(by_day.groupby("period")["day"].agg(["min", "max"]), how="inner")
    stays["stay_start"] = stays["min"].where(ways["opens_in"].reindex(stays.index, fill_value=True), stays["start"])
    has_left = ~ways["closes_in"].reindex(stays.index, fill_value=False) & (stays["end"] <= extract)
    stays["stay_end"] = stays["max"].where(has_left, stays["end"])
    is_long = stays["stay_end"] >= stays["stay_start"] + YEAR
    is_near = (stays["person"] == stays["person"].shift()) & (stays["stay_start"] <= stays["stay_end"].shift() + YEAR)
    continues = is_long & is_long.shift(fill_value=False) & is_near
    return pd.DataFrame(
        {
            "person_id": np.asarray(people)[stays["person"]],
            "stay_start": stays["stay_start"],
            "is_long_term": is_long,
            "is_immigration": is_long & ~continues,
            "is_emigration": is_long & (stays["stay_end"] <= extract) & ~continues.shift(-1, fill_value=False),
        }
    )
