"""The ways in which simulated border records break the estimators' assumptions."""

from dataclasses import dataclass, fields


@dataclass(frozen=True)
class Flaws:
    visas_from_year: float = 0
    """The extract omits visas that began earlier. 2018.5 is July 2018."""
    crossings_from_year: float = 0
    visiting_emigrants: float = 0.1
    """The share of emigrants with indefinite leave who come back for ten days a year."""
    late_renewals: float = 0.05
    """The share of renewals that start 14 to 60 days after the last visa ended."""
    missed_arrivals: float = 0.005
    missed_departures: float = 0.005
    students_leaving_early: float = 0.01
    """In the last year alone, students who leave a long course within months, per student who stays."""
    second_identifiers: float = 0.003
    """The share of people who get a new identifier when they renew a visa."""
    short_first_leave: float = 0.05
    """The share of workers whose first visa lasts 350 days. Those who stay extend it."""
    summers_at_home: float = 0.1
    """The share of students who are abroad every year from June to September, and so when the records begin."""
    second_passports: float = 0.005
    """The share of travelling residents who leave on one passport, and use another that needs no visa from then on."""
    new_citizens: float = 0.05
    """The share of those who settle for good who become British a year later, and then travel as such."""
    unlinked_identifiers: float = 0.1
    """The share of people with two identifiers whom linked_identifiers lacks. At 1 there is no such file."""
    weekly_commuters: float = 0.002
    """The share of resident workers who work abroad from Monday to Friday. As many again commute in from abroad."""


MODEST = Flaws()
NONE = Flaws(*[0] * len(fields(Flaws)))
