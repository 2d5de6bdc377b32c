"""The inputs that a method needs beside its lead."""

from collections.abc import Callable, Iterator

from popwarehouse.inputs.declared import METHODS
from popwarehouse.inputs.faults import Fault, listed


def absent_companions(lead: str, has: Callable[[str], bool]) -> Iterator[Fault]:
    for method in METHODS:
        for companion, stand_ins in method.companions.items() if method.lead == lead and has(lead) else ():
            if not any(has(name) for name in (companion, *stand_ins)):
                instead = f" (or {listed(stand_ins, last='or')})" if stand_ins else ""
                yield Fault(
                    lead, f"{method.name} also needs the input {companion}{instead}, which is not in the folder"
                )
