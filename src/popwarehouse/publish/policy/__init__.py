"""How each mart is treated at release. A test holds every mart with people in it to one of these lists."""

from popwarehouse.publish.policy import migration, population

_SUBJECTS = (population, migration)
COUNTS = [counts for subject in _SUBJECTS for counts in subject.COUNTS]
IDENTITIES = [identity for subject in _SUBJECTS for identity in subject.IDENTITIES]
WORKINGS = {table: sources for subject in _SUBJECTS for table, sources in subject.WORKINGS.items()}
"""Tables that would give away hidden cells of the tables listed with them, and so are withheld if those have any."""
REVISED = {table: measures for subject in _SUBJECTS for table, measures in subject.REVISED.items()}
"""The figures that are compared with earlier releases."""
