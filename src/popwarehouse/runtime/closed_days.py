"""The days on which register offices are closed, from the `holidays` library."""

from datetime import date, timedelta
from itertools import count

import holidays

NO_HOLIDAYS = "weekends_only"


def _calendar(name: str) -> holidays.HolidayBase:
    if name == NO_HOLIDAYS:
        return holidays.HolidayBase()
    country, _, subdivision = name.upper().partition("-")
    return holidays.country_holidays(country, subdiv=subdivision or None)


def calendar_problem(name: str) -> str:
    """Why the name is not a calendar, or an empty string if it is one."""
    supported = holidays.list_supported_countries()
    country, _, subdivision = name.upper().partition("-")
    if name == NO_HOLIDAYS or (country in supported and subdivision in ("", *supported[country])):
        return ""
    if country in supported:
        return f"the subdivisions of {country} are {', '.join(supported[country]) or 'not listed'}"
    return f"expected an ISO country code with an optional subdivision, such as GB-ENG or NZ, or {NO_HOLIDAYS}"


def closed_days_at_end(name: str, last_day: date) -> int:
    """How many days in a row, up to and including this one, are public holidays or the country's own weekend."""
    calendar = _calendar(name)
    days = (last_day - timedelta(back) for back in count())
    return next(back for back, day in enumerate(days) if day not in calendar and calendar.is_working_day(day))
