"""How each mart is treated at release. A test holds every mart with people in it to one of these lists."""

from popwarehouse.publish.policy import census, labour, migration, population

_SUBJECTS = (population, migration, labour, census)
COUNTS = [counts for subject in _SUBJECTS for counts in subject.COUNTS]
IDENTITIES = [identity for subject in _SUBJECTS for identity in subject.IDENTITIES]
ECHOES = [echo for subject in _SUBJECTS for echo in subject.ECHOES]
NOT_COUNTS = [*labour.NOT_COUNTS, *census.NOT_COUNTS]
"""Tables whose figures in people are only differences and errors."""
REVISED = {table: measures for subject in _SUBJECTS for table, measures in subject.REVISED.items()}
"""The figures that are compared with earlier releases."""
