"""How often the sex-ratio check finds an undercount that was planted, and one that was not."""

import pandas as pd

from benchmarks.tables import show
from harness.replay import replay
from popwarehouse.simulate import census_sources, study
from popwarehouse.simulate.country import AREA_CODES

STUDIES = 20
# The share of members whom the 1991 to 2011 censuses find, and of men aged 20 to 34 left out in 2021.
SCENARIOS = ((1.0, 0.0), (1.0, 0.04), (0.97, 0.0))


def check(seed: int, earlier_response: float, men_left_out: float) -> pd.DataFrame:
    axes = {"area_code": AREA_CODES[:1], "sex": ["female", "male"], "age": range(91)}
    people = pd.MultiIndex.from_product(list(axes.values()), names=list(axes)).to_frame(index=False)
    nation = census_sources.national(census_sources.census(people.assign(population=400_000), men_left_out))
    counts = study.counts(study.follow(seed, earlier_response=earlier_response))
    warehouse = replay("+census_sex_ratio_adjustment", {"ls_counts": counts, "census_population": nation})
    men = nation[nation["sex"] == "male"]
    truth = men[["age_from"]].assign(planted=men["population"] - men["estimated"])
    return warehouse.query("from census_sex_ratio_adjustment").merge(truth)


def main() -> None:
    rows = []
    for earlier_response, men_left_out in SCENARIOS:
        found = pd.concat(check(seed, earlier_response, men_left_out) for seed in range(STUDIES))
        scored = found[found["planted"] > 0] if men_left_out else found
        holds = scored["planted"].between(scored["male_shortfall_lower_95"], scored["male_shortfall_upper_95"])
        rows.append(
            {
                "Earlier censuses find": f"{earlier_response:.0%}",
                "Men left out": f"{men_left_out:.0%}",
                "Groups scored": len(scored),
                "Flagged, %": 100 * scored["is_beyond_sampling_noise"].mean(),
                "Interval holds the truth, %": 100 * holds.mean(),
                "Mean planted": scored["planted"].mean(),
                "Mean found": scored["male_shortfall"].mean(),
            }
        )
    show(f"{STUDIES} simulated studies of {study.FOUNDERS:,} founding members", pd.DataFrame(rows), 1)


if __name__ == "__main__":
    main()
