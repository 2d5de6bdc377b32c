"""One fit of the paper's model by the analytic gradient, against statsmodels' own fit by finite differences."""

import time

import numpy as np
import pandas as pd

from benchmarks.tables import show
from harness import ROOT
from harness.replay import replay
from popwarehouse.methods.migration.state_space.fit import fit
from popwarehouse.methods.migration.state_space.likelihood import Likelihood
from popwarehouse.methods.migration.state_space.model import MigrationModel
from popwarehouse.methods.migration.state_space.specification import specifications
from popwarehouse.runtime.frames import sorted_rows

if __name__ == "__main__":
    tables = replay("+int_ssm_series", ROOT / "tests/cases/state_space/inputs").connection
    _, model = next(specifications(*(sorted_rows(tables.table(name)) for name in ("int_ssm_series", "int_ssm_links"))))
    started = time.process_time()
    ours = fit(Likelihood(model))
    halfway = time.process_time()
    system = MigrationModel(model)
    vector = system.fit(maxiter=500, disp=False, return_params=True)
    seconds = np.diff([started, halfway, time.process_time()])
    values = [ours.log_likelihood, system.loglike(vector) + system.diffuse_states * np.log(2 * np.pi) / 2]
    table = pd.DataFrame(
        {"Fit": ["Analytic gradient", "statsmodels"], "CPU seconds": seconds, "Log-likelihood": values}
    )
    show(f"Immigration in the worked case: {seconds[1] / seconds[0]:.0f} times faster", table, decimals=3)
