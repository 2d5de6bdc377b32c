"""Employment on the old and new weights against the truth, over repeated samples of the simulated country."""

import numpy as np
import pandas as pd

from benchmarks.tables import show
from harness import ROOT
from harness.replay import replay
from popwarehouse.inputs.declared import INPUTS
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.simulate import labour_survey, payrolls
from popwarehouse.simulate.country import DEFAULT_PEOPLE, DEFAULT_SEED
from popwarehouse.simulate.folder import default_inputs
from popwarehouse.simulate.lives import live

SAMPLES = 20
EMPLOYED = """
    from labour_market_estimates where measure = 'employed' and age_group = '16-64' and sex = 'all' and area_code = 'all'
"""


def main() -> None:
    folder = InputFolder(default_inputs(ROOT / "simulated", print))
    names = [name for name, each in INPUTS.items() if each.subject in ("common", "population", "labour")]
    frames = {name: folder.rows(name) for name in names if folder.has(name)}
    derived = replay("+int_lfs_controls", frames).query("from int_lfs_controls")
    # The controls do not depend on the sample, so they are derived once.
    fixed = {"areas": frames["areas"], "lfs_controls": derived[[c.name for c in INPUTS["lfs_controls"].columns]]}
    lives = live(DEFAULT_SEED, DEFAULT_PEOPLE)
    regions = payrolls.stocks(lives)
    people = {period: labour_survey.residents(lives, regions, period, DEFAULT_SEED) for period in labour_survey.PERIODS}
    truth = labour_survey.truth(people).query("economic_activity == 'employed'")
    truth = pd.concat(
        [truth, truth.groupby("period_end", as_index=False)["people"].sum().assign(country_of_birth="all")]
    )
    found = pd.concat(
        replay("+labour_market_estimates", fixed | labour_survey.observe(people, DEFAULT_SEED, sample)).query(EMPLOYED)
        for sample in range(SAMPLES)
    ).merge(truth)
    old, new = (100 * (found[name] / found["people"] - 1) for name in ("previous_estimate", "estimate"))
    scores = pd.DataFrame(
        {
            "Bias before, %": old,
            "Bias after, %": new,
            "Mean error before, %": np.abs(old),
            "Mean error after, %": np.abs(new),
            "Truth within 1.96 SE, %": 100
            * ((found["estimate"] - found["people"]).abs() < 1.96 * found["standard_error"]),
        }
    )
    table = scores.groupby(found["country_of_birth"].rename("Born")).mean().reset_index()
    show(f"Employment at 16 to 64 in {SAMPLES} samples of {len(people)} simulated quarters", table, 1)


if __name__ == "__main__":
    main()
