"""The inputs of the migration estimates."""

import pandas as pd

from popwarehouse.simulate import border, identities, migrants, passenger_survey, rapid, survey_gap


def observe(people: pd.DataFrame, seed: int) -> dict[str, pd.DataFrame]:
    sources = border.observe(people, seed) | rapid.observe(people, seed) | passenger_survey.observe(people, seed)
    sources |= identities.persons(sources, seed) | identities.error_checks(sources["rapid_registrations"], seed)
    return sources | survey_gap.observe(sources["ips_monthly"], migrants.true_months(people), seed)
