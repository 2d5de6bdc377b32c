"""The months in which the passenger survey stood still, and the border figures that went on."""

import pandas as pd

from popwarehouse.simulate.country import stream

GAP = ("2020-03-01", "2020-12-01")
FIRST_BORDER_MONTH = "2017-04-01"


def observe(survey: pd.DataFrame, truth: pd.DataFrame, seed: int) -> dict[str, pd.DataFrame]:
    random = stream(seed, "survey gap")
    border = truth[(truth["nationality"] == "non_eu") & (truth["month"] >= FIRST_BORDER_MONTH)]
    # Visa holders who will turn out not to be migrants cross the border too.
    counts = border["people"] + random.poisson(0.3 * border["people"].to_numpy(float))
    modes = border.loc[border["month"] >= "2020-02-01", ["month", "direction"]]
    modes = modes.assign(
        air_passengers=random.poisson(8_000, len(modes)), surface_passengers=random.poisson(1_000, len(modes))
    )
    return {
        "ips_monthly": survey[~survey["month"].between(*GAP)],
        "border_monthly": border[["month", "direction"]].assign(count=counts),
        "travel_modes": modes,
    }
