from popwarehouse.publish.headlines import FINDINGS
from popwarehouse.publish.report.parts import Query, Section, table


def section(query: Query) -> Section:
    rows = query(f"""
        select concat_ws(', ', coalesce(area_name, area_code), breakdown) as figure, period_end::varchar as period,
            format('{{:.3g}}', value) as value_found,
            concat_ws(' and ', format('at least {{:.3g}}', expected_low), format('at most {{:.3g}}', expected_high)) as expected,
            message || coalesce(' Accepted: ' || accepted_because, '') as finding
        from ({FINDINGS})
    """)
    return Section(
        "Findings", table("Doubtful figures", "These lie outside what demography or their own history allows.", rows)
    )
