"""The rules that need a condition, a sum or another table. The simple ones are in the marts' YAML (see columns.py).

- `Counts(table, columns, where, from_records)`: Hide these when they are small, in the rows that meet the condition
- `over_areas`, `has_total`, `within_row`, `equal`, `in_step`: A sum that readers know. It is used only in the rows
  where it holds
- `difference(table, key, name, formula)`: This formula is itself a group of people
- `Echo(table, source, match)`: Blank the rows that match a suppressed row of `source`
- `ScaledUp(table, estimates, people_per_record)`: While this sample hides a cell, round the estimates that are made
  from it
- `Known(table, column, where)`: Do not use these as cover
- `Prose(table, column)`: In a suppressed row, strike the numbers from this text
"""

from popwarehouse.publish.disclosure.identities import Rule
from popwarehouse.publish.disclosure.policy import census, labour, migration, population

_SUBJECTS = (population, migration, labour, census)
RULES: list[Rule] = [rule for subject in _SUBJECTS for rule in subject.RULES]
REVISED = {table: measures for subject in _SUBJECTS for table, measures in subject.REVISED.items()}
"""The figures that are compared with earlier releases."""
