"""Which further cells to hide, so that no sum gives away a hidden one."""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import lsmr

from popwarehouse.methods.frames import Floats
from popwarehouse.publish import ReleaseError

Flags = NDArray[np.bool_]


def solvable(equations: sparse.csr_array, hidden: Flags) -> Flags:
    """The hidden cells whose values the equations fix, however many of them it takes.

    A cell is free if some change to the hidden cells moves it and keeps every equation true. Projecting random changes
    on to those that keep the equations true moves every free cell, and no other.
    """
    system = equations[:, np.flatnonzero(hidden)]
    system = system[np.flatnonzero(np.diff(system.indptr))]
    moves = np.zeros(hidden.sum())
    for change in np.random.default_rng(0).normal(size=(2, hidden.sum())):
        solution, ending = lsmr(system, system @ change, atol=1e-13, btol=1e-13, conlim=0, maxiter=100_000)[:2]
        if ending == 7:
            raise ReleaseError("The check that suppressed cells cannot be worked out did not converge")
        moves += np.abs(change - solution)
    fixed = np.zeros_like(hidden)
    fixed[hidden] = moves < 1e-6
    return fixed


def protect(equations: sparse.csr_array, values: Floats, primary: Flags, threshold: float) -> Flags:
    """The primary cells and their cover. Each equation is a row of signs under which the cells sum to zero."""
    hidden, sizes, pattern = primary.copy(), np.abs(values), abs(equations)

    def cells_of(row: np.integer) -> NDArray[np.int32]:
        return equations.indices[equations.indptr[row] : equations.indptr[row + 1]]

    def hide_one_of(cells: NDArray[np.int32]) -> bool:
        """The smallest cell still shown. A zero is the last choice, since readers may know that it is zero."""
        shown = cells[~hidden[cells]]
        if len(shown):
            hidden[shown[np.lexsort((shown, sizes[shown], sizes[shown] == 0))[0]]] = True
        return len(shown) > 0

    def is_exposed(cells: NDArray[np.int32]) -> bool:
        return bool(
            hidden[cells].sum() == 1 or (primary[cells].any() and sizes[cells][hidden[cells]].sum() < threshold)
        )

    while primary.any():
        count, total = pattern @ hidden.astype(float), pattern @ (hidden * sizes)
        suspects = np.flatnonzero((count == 1) | ((pattern @ primary.astype(float) > 0) & (total < threshold)))
        if sum(is_exposed(cells_of(row)) and hide_one_of(cells_of(row)) for row in suspects):
            continue
        exposed = solvable(equations, hidden)
        if not (exposed & primary).any():
            break
        # No one sum gives these away, but several together do. Each sum that they are in gets another hidden cell.
        rows = np.flatnonzero(pattern @ (exposed & primary).astype(float))
        added = sum(hide_one_of(cells_of(row)) for row in rows)
        if not added and not sum(hide_one_of(cells_of(row)) for row in np.flatnonzero(pattern @ exposed.astype(float))):
            raise ReleaseError("Some small cells cannot be protected; lower the threshold")
    return hidden
