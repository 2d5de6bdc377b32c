"""Draws of what faults in border records do to a month's count, beyond what the adjustments put right."""

import numpy as np
import pandas as pd

from popwarehouse.fitted import fitted
from popwarehouse.methods.frames import stack
from popwarehouse.methods.migration.survey_error import MONTH_DRAWS, month_draws
from popwarehouse.methods.streams import stream

MISDATED_SHARE, MISCLASSIFIED_SHARE = fitted("misdated_share"), fitted("misclassified_share")
LEAST_BIAS, BIAS_PER_MISS = fitted("least_border_bias"), fitted("bias_per_missed_crossing")


def record_error_draws(months: pd.DataFrame, draws: int, seed: int) -> pd.DataFrame:
    """What to add to each month, what share of it to take off, and a shock for the final year. Draw 0 has none."""
    months = months.assign(cut_short=months.get("cut_short", 0.0), most_false_share=months.get("most_false_share", 0.0))
    parts = []
    for (nationality, direction), rows in months.groupby(["nationality", "direction"]):
        random = stream(seed, "record error", nationality, direction)
        counted, missed, unexplained = rows[["counted", "either_missed_share", "unexplained_share"]].to_numpy(float).T
        bias = np.hypot(LEAST_BIAS, BIAS_PER_MISS * missed) * random.normal(size=(draws, 1))
        # Anything from none of the unexplained migrants to all of them may be false.
        bias = bias - unexplained * random.uniform(0, 1.1, (draws, 1))
        miscounts, slips = random.normal(size=(2, len(rows), draws)).transpose(0, 2, 1)
        # One is added, so that a month with no migrant is not taken to be certain.
        chance = np.sqrt((counted + 1) * (MISCLASSIFIED_SHARE + missed + unexplained)) * miscounts
        chance += np.diff(np.sqrt(counted * MISDATED_SHARE) * slips, axis=1, prepend=0)
        # The records cannot say whether these are wrong at all, so many draws take none, and the other bound stays put.
        were_resident = random.uniform(-0.5, 1.5, (draws, 1)).clip(0, 1) * rows["cut_short"].to_numpy(float)
        false_share = random.uniform(-3, 1, draws).clip(0) * rows["most_false_share"].max()
        errors = np.vstack([np.zeros(len(rows)), counted * bias + chance + were_resident])
        of_draw = {"false_share": np.r_[0, false_share], "shock": np.r_[0, random.normal(size=draws)]}
        parts.append(month_draws(errors, rows).join(pd.DataFrame(of_draw), on="draw"))
    return stack(parts, MONTH_DRAWS | {"false_share": "float64", "shock": "float64"})
