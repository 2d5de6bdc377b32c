"""Population statistics between censuses: the Python half of the dbt project."""

import sys

from popwarehouse.compat.moved import MovedModules

sys.meta_path.insert(0, MovedModules())
