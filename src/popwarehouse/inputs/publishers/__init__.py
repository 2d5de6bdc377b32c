"""Step 4: one module per download, which recognises it and transcribes it into declared inputs."""

from importlib import import_module

from popwarehouse.inputs.publishers.common.download import Download

# The first that recognises a file reads it. A name starts with the publisher, whom publish/credits.py credits.
_MODULES = (
    "ons_small_areas",
    "mhclg_deprivation",
    "ons_life_tables",
    "hmrc_payrolls",
    "hmrc_local_employees",
    "ons_population_by_birth",
    "ons_employment_by_birth",
    "ons_deaths_by_age",
    "ons_population_history",
    "ons_census_table",
    "nomis_households",
    "ons_households",
    "ons_birth_summary",
    "stats_nz_infoshare",
    "ons_migration",
    "ons_monthly_deaths",
    "nrs_monthly_births",
    "ons_national_projections",
    "ons_subnational_projections",
    "mhclg_dwelling_stock",
    "mhclg_dwellings",
    "nomis_population",
    "nomis_api",
    "ons_lookups",
    "nrs_mid_year",
    "ons_mid_year",
)
READERS: dict[str, Download] = {name: import_module(f"{__name__}.{name}").DOWNLOAD for name in _MODULES}
DOWNLOADS = tuple(READERS.values())
