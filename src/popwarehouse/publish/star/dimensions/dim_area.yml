description: One row per area_code in any table, with each level above it as a column.
key: area_code
codes_in: [area_code, group_code]
columns:
  area_code:
    description: Code of the area or group, or all, unknown or unallocated.
    unit: code
  area_name:
    description: Its name, which other areas may share. Filter on area_label.
    unit: text
  area_type:
    description: What kind of area it is. For a group, its geography.
    unit: text
  parent_code:
    description: The area that contains it. Null at the top, and outside the hierarchy.
    unit: code
  level:
    description: 0 at the top, 1 for its parts, and so on. Null outside the hierarchy.
    unit: position
{% for level in levels %}
  level_{{ level }}_code:
    description: The area at level {{ level }} that contains it, or else its own code.
    unit: code
  level_{{ level }}_name:
    description: That area's name.
    unit: text
{% endfor %}
  country_name:
    description: Its country in the UK, or else its top area.
    unit: text
  region_name:
    description: Its English region, or else its country_name.
    unit: text
  ward_name:
    description: For a small area, the ward that has most of it. Names repeat from one authority to another.
    unit: text
  deprivation_decile:
    description: For a small area, its national decile. 1 is the most deprived.
    unit: position
  local_deprivation_decile:
    description: For a small area, its decile within its authority.
    unit: position
  area_label:
    description: Its name, with its kind where another area has the same. No two rows share a label.
    unit: text
  ward_label:
    description: The area_label of the ward in ward_name.
    unit: text
  data_origin:
    description: simulated, or supplied when the inputs are the user's own.
    unit: label
