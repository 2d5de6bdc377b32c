import numpy as np
import pytest
from statsmodels.tsa.holtwinters import ExponentialSmoothing

from popwarehouse.methods.population.age_correction import smooth_factors
from popwarehouse.methods.population.forecast_candidates import DAMPING, LEVEL_GRID, SEASON_GRID, TREND_GRID, candidates
from popwarehouse.methods.population.forecasting import best_fit

SEASONS = np.array([80.0, 90, 150, 100])


def test_weights_reproduce_a_direct_statsmodels_fit():
    series = np.tile(SEASONS, 6) + np.random.default_rng(0).normal(0, 9, 24) + np.arange(24)
    (model,) = [model for model in candidates(24, 4) if model.name == "damped_holt_winters"]
    start = {"initial_level": series[:4].mean(), "initial_trend": 0, "initial_seasonal": series[:4] - series[:4].mean()}
    direct = ExponentialSmoothing(
        series, "add", True, "add", seasonal_periods=4, initialization_method="known", **start
    ).fit(LEVEL_GRID[0], TREND_GRID[0], SEASON_GRID[0], DAMPING, optimized=False)
    assert model.weights(slice(23, 24), 3)[0, 0] @ series == pytest.approx(direct.forecast(3))


@pytest.mark.parametrize(
    ("series", "seasons", "model", "evaluation", "expected"),
    [
        (np.tile(SEASONS, 5), 4, "seasonal_naive", "out_of_sample", SEASONS),
        (np.tile(SEASONS, 2), 4, "seasonal_naive", "in_sample", SEASONS),
        (
            np.tile(SEASONS, 5) + 2 * np.arange(20),
            4,
            "seasonal_trend",
            "out_of_sample",
            SEASONS + 2 * np.arange(20, 24),
        ),
        (np.arange(100.0, 0, -10), 1, "linear_trend", "out_of_sample", [0, 0, 0, 0]),
        (np.array([7.0]), 1, "naive", "too_short", [7, 7, 7, 7]),
    ],
)
def test_the_right_model_wins(series, seasons, model, evaluation, expected):
    result = best_fit(series[None], seasons, 4)
    assert (result.models[0], result.evaluation) == (model, evaluation)
    assert result.values[0] == pytest.approx(expected, abs=1e-6)


def test_standard_errors_match_the_noise():
    noise = np.random.default_rng(1).normal(0, 50, (400, 44))
    history = 1000 + np.tile(5 * SEASONS, 11) + noise
    result = best_fit(history[:, :40], 4, 4)
    assert 0.88 < np.mean(np.abs(result.values - history[:, 40:]) < 1.96 * result.standard_errors) < 0.99


def test_smoothing_keeps_a_student_peak_and_drops_noise():
    random = np.random.default_rng(2)
    truth = np.ones((40, 2, 91))
    truth[:, :, 19] = random.uniform(0.6, 2, (40, 1))
    observed = truth * np.exp(random.normal(0, 0.03, truth.shape))
    smoothed = smooth_factors(observed, np.full(truth.shape, 500.0))
    assert np.abs(smoothed - truth).mean() < 0.4 * np.abs(observed - truth).mean()
    assert smoothed[:, :, 19] == pytest.approx(truth[:, :, 19], rel=0.08)
