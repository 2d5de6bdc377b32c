# Each figure that unsafe_indicators.sql names, and the columns of population_indicators that are blanked for it.
population: [population]
opening_population: [opening_population]
births: [births]
deaths: [deaths]
net_internal_migration: [net_internal_migration]
net_international_migration: [net_international_migration]
other_change: [other_change, revision]
age_structure: [median_age, child_dependency_ratio, old_age_dependency_ratio, dependency_ratio]
