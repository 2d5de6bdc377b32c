"""How each mart is treated at release. A mart that counts people and has no rule here cannot be released."""

from popwarehouse.publish.identities import Rule
from popwarehouse.publish.policy import census, labour, migration, population

_SUBJECTS = (population, migration, labour, census)
RULES: list[Rule] = [rule for subject in _SUBJECTS for rule in subject.RULES]
REVISED = {table: measures for subject in _SUBJECTS for table, measures in subject.REVISED.items()}
"""The figures that are compared with earlier releases."""
