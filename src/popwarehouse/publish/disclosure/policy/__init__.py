"""The rules that need a condition, a sum or another table. The simple ones are in the marts' YAML (see columns.py).

identities.py says what each kind of rule means. A sum is used only in the rows where it holds.
"""

from popwarehouse.publish.disclosure.identities import Rule
from popwarehouse.publish.disclosure.policy import census, labour, migration, population

_SUBJECTS = (population, migration, labour, census)
RULES: list[Rule] = [rule for subject in _SUBJECTS for rule in subject.RULES]
REVISED = {table: measures for subject in _SUBJECTS for table, measures in subject.REVISED.items()}
"""The figures that are compared with earlier releases."""
