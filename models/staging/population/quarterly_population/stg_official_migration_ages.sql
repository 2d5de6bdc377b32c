select * exclude (source_file, source_line)
from {{ source('inputs', 'official_migration_ages') }}
