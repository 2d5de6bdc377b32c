"""Households and pupils against ONS's projection, the census and councils' own forecasts."""

from harness import derived

SCILLY = "E06000053"


def test_households_meet_onss_projection_and_are_nearer_the_census(tmp_path):
    trials = list(derived.household_trials(tmp_path).values())
    to_2043, same_rates, by_size, onss = [(estimate / outcome - 1).abs().dropna() for estimate, outcome in trials]
    assert len(to_2043) == 296 and abs(trials[0][0].sum() / trials[0][1].sum() - 1) < 0.005
    # Scilly has a thousand households, and loses a third of its people in ONS's projection.
    assert to_2043.drop(SCILLY).max() < 0.03 and to_2043[SCILLY] < 0.04
    assert max(same_rates.mean(), by_size.mean()) < 0.02 < onss.mean()


def test_pupils_a_year_ahead_beat_councils_own_forecasts_in_sample(tmp_path):
    errors = derived.pupil_errors(tmp_path).set_index("phase")[["here", "councils", "no_change"]].abs()
    means = errors.groupby("phase").mean()
    assert len(errors.loc["primary"]) == 151 and (means["here"] < means["councils"]).all()
    assert means.at["primary", "here"] < 0.6 * means.at["primary", "no_change"]
    # By ageing alone, inner London's primary rolls were 4% too high.
    assert errors.loc["primary", "here"].max() < 0.03
