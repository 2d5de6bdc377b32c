"""The inputs of the migration estimates, and the truth to score them against."""

import pandas as pd

from popwarehouse.simulate import border, passenger_survey, rapid


def observe(people: pd.DataFrame, seed: int) -> dict[str, pd.DataFrame]:
    return border.observe(people, seed) | rapid.observe(people, seed) | passenger_survey.observe(people, seed)
