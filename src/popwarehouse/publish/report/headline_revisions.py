"""The revisions of the figures that people quote, largest first."""

import json
from typing import Any

import pandas as pd

from popwarehouse.publish.labels import label
from popwarehouse.publish.report.parts import Query
from popwarehouse.publish.report.words import day, month, percent, place, step_within, to_step

SINCE = "(from revisions where earlier_release = (select previous_release from release_info))"
_SPANS = {"year": "in the year to", "quarter": "in the three months to", "month": "in"}
_CAUSES = {"rebased": "It rests on a new base", "revised": "Its inputs or settings changed"}
_ORDER = "order by is_first_count, abs(revision) desc, period desc, subject, measure, nationality"

_BETWEEN_RELEASES = f"""
    with figures as (
        select *, figure ->> 'period_type' as period_type, figure ->> 'nationality' as nationality,
            -- A forecast that gives way to data was never a count, so it comes after figures that were.
            coalesce(earlier_status in ('modelled', 'forecast'), false) as is_first_count
        from {SINCE} left join (select area_code, area_name, level from dim_area) using (area_code) where revision <> 0
    ),
    migration as (
        from migration_headline
        qualify (nationality = 'total' or not bool_or(nationality = 'total') over ())
            and period_type = arg_min(period_type, list_position(['year', 'quarter', 'month'], period_type)) over ()
    )
    select * replace (coalesce(figure ->> 'direction', figure ->> 'measure', measure) as measure), mart as subject,
        (period_type, period, figure ->> 'direction', nationality) in (
            select (period_type, period_end, direction, nationality) from migration where method = 'published'
        ) as is_published
    from figures
    where case mart
        when 'population_components' then measure = 'closing_population' and area_code in (from report_leading)
        when 'migration_headline' then (period_type, nationality) in (select (period_type, nationality) from migration)
        when 'labour_population_by_birth' then level = 0 and (figure ->> 'country_of_birth') = 'non_uk'
        when 'labour_market_headline' then (figure ->> 'measure') not like '%rate'
        else mart = 'census_sex_ratio_adjustment'
    end
"""

_BETWEEN_VINTAGES = """
    select source as subject, direction as measure, nationality, period_type, period_end as period, published,
        previously_published, estimate - revision as earlier_value, estimate as value, revision, false as is_first_count
    from migration_revision_triangle
    where is_latest and source in ('ips_monthly', 'official_migration') and period_type = 'year'
    qualify revision <> 0 and published = max(published) over (partition by source, direction)
        and (nationality = 'total' or not bool_or(nationality = 'total') over (partition by source))
"""


def between_releases(query: Query) -> pd.DataFrame:
    return query(f"from ({_BETWEEN_RELEASES}) {_ORDER}, figure")


def between_vintages(query: Query) -> pd.DataFrame:
    """What the publishers' latest vintages changed."""
    return query(f"from ({_BETWEEN_VINTAGES}) {_ORDER}")


def _is_forecast(row: Any) -> bool:
    return getattr(row, "status", None) == "forecast"


def figure_of(row: Any) -> str:
    name = _name_of(row)
    return f"The forecast of {name[0].lower()}{name[1:]}" if _is_forecast(row) else name


def _name_of(row: Any) -> str:
    if row.subject == "population_components":
        return f"The population of {place(row.area_name)} on {day(row.period)}"
    if row.subject == "labour_population_by_birth":
        return f"The non-UK-born population of {place(row.area_name)} {_SPANS['quarter']} {month(row.period)}"
    if row.subject == "labour_market_headline":
        return f"The number of {row.measure} people aged 16 to 64 {_SPANS['quarter']} {month(row.period)}"
    if row.subject == "census_sex_ratio_adjustment":
        key = json.loads(row.figure)
        return f"The adjustment to the {key['census_year']} census's men in the age group from {key['age_from']}"
    flow = label(row.measure).lower() + ("" if row.nationality == "total" else f" ({label(row.nationality)})")
    whose = "ONS's estimate of the UK's long-term" if row.subject == "official_migration" else "Long-term"
    return f"{whose} {flow} {_SPANS[row.period_type]} {month(row.period)}"


def _why(row: Any) -> str:
    if hasattr(row, "published"):
        return f"The publisher changed it between {month(row.previously_published)} and {month(row.published)}"
    if row.subject == "migration_headline" and row.is_published and not row.is_first_count:
        return "Its publisher has revised it"
    earlier, _, now = row.cause.partition("_to_")
    return _CAUSES.get(row.cause) or f"It was {earlier}, and is now {now}"


def sentence(row: Any) -> str:
    has_share = row.earlier_value > 0 and row.measure not in ("net", "male_adjustment")
    share = f" ({percent(row.revision / row.earlier_value)})" if has_share else ""
    step = step_within(row.revision / 10) if _is_forecast(row) else 1
    return (
        f"{figure_of(row)} is revised {'up' if row.revision > 0 else 'down'} by {to_step(abs(row.revision), step)}{share}, "
        f"from {to_step(row.earlier_value, step)} to {to_step(row.value, step)}. {_why(row)}."
    )
