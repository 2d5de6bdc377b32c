"""Each input's rules that span rows or inputs, by the input's name. Every module here has its own `CHECKS`."""

from importlib import import_module
from pkgutil import iter_modules

from popwarehouse.inputs.values.table import Check

CHECKS: dict[str, tuple[Check, ...]] = {}
for _module in iter_modules(__path__):
    CHECKS |= import_module(f"{__name__}.{_module.name}").CHECKS
