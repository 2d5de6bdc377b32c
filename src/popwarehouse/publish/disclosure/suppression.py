"""Which further cells to hide, so that no sum gives away a hidden one.

Each equation is a row of weights under which the cells have a known sum. A hidden cell is safe if it is free: some change
to the hidden cells moves it and keeps every equation true.
"""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.optimize import linprog
from scipy.sparse.csgraph import dijkstra
from scipy.sparse.linalg import lsmr

from popwarehouse.methods.frames import Floats
from popwarehouse.publish import ReleaseError
from popwarehouse.publish.disclosure.cells import DUST

Flags = NDArray[np.bool_]
# One search for each cell hides the fewest others, so cells share a search only when there are very many.
_MOST_SEARCHES = 200
_FIRST_REACH = 2_000
_PULL = 1e5
_COST_IF_HIDDEN = 1e-3


def solvable(equations: sparse.csr_array, hidden: Flags) -> Flags:
    """The hidden cells whose values the equations fix, however many of them it takes.

    Projecting random changes on to those that keep the equations true moves every free cell, and no other.
    """
    system = equations[:, np.flatnonzero(hidden)]
    system = system[np.flatnonzero(np.diff(system.indptr))]
    fixed = np.zeros_like(hidden)
    if not system.nnz:
        return fixed
    system = sparse.diags_array(1 / np.sqrt(system.power(2).sum(axis=1))) @ system
    moves = np.zeros(hidden.sum())
    for change in np.random.default_rng(0).normal(size=(2, hidden.sum())):
        solution, ending = lsmr(system, system @ change, atol=1e-13, btol=1e-13, conlim=0, maxiter=100_000)[:2]
        if ending == 7:
            raise ReleaseError("The check that suppressed cells cannot be worked out did not converge")
        moves += np.abs(change - solution)
    fixed[hidden] = moves < 1e-6
    return fixed


def protect(
    equations: sparse.csr_array,
    values: Floats,
    primary: Flags,
    threshold: float | Floats,
    hidden: Flags | None = None,
    doubts: Sequence[Flags] = (),
) -> Flags:
    """The primary cells, their cover, and what was hidden already."""
    hidden, exposed = try_to_protect(
        equations, values, primary, threshold, primary if hidden is None else hidden, doubts
    )
    if exposed.any():
        raise ReleaseError("Some small cells cannot be protected; lower the threshold")
    return hidden


def try_to_protect(
    equations: sparse.csr_array,
    values: Floats,
    primary: Flags,
    threshold: float | Floats,
    hidden: Flags,
    doubts: Sequence[Flags],
) -> tuple[Flags, Flags]:
    """The hidden cells, and the primary ones that no cover can free.

    Each of `doubts` marks cells that readers may know already. The first search avoids the first set, and each later one
    takes the cells that are still exposed. Zeros are the very last choice:
    a reader who sees that a hidden cell cannot fall learns which way the others lie.
    """
    hidden = primary | hidden
    is_zero = np.abs(values) < DUST
    exposed = primary
    for known in [*(doubt | is_zero for doubt in doubts), is_zero]:
        padding = _padding(equations, np.abs(values), np.where(exposed, threshold, 0.0), hidden, known)
        hidden, unsafe = cover(equations, values, exposed | padding, hidden | padding, known)
        exposed = exposed & unsafe
    # This starts by checking every primary cell again, by other means than found its cover.
    return cover(equations, values, primary, hidden, np.zeros_like(hidden))


def cover(
    equations: sparse.csr_array, values: Floats, targets: Flags, hidden: Flags, known: Flags
) -> tuple[Flags, Flags]:
    """The hidden cells, with as many more as will free the targets, and the targets that none can free."""
    hidden, exposed, lost = hidden.copy(), targets & ~known, targets & known
    if not exposed.any() or not (exposed := exposed & solvable(equations, hidden & ~known)).any():
        return hidden, lost
    random, columns = np.random.default_rng(0), equations.tocsc()
    # The jitter settles ties, so that the solver's own choices do not.
    jitter = random.uniform(1, 1.001, len(values))
    loss = _loss(equations, values) * jitter
    links = abs(equations.sign()) @ sparse.diags_array(loss * ~known)
    links.eliminate_zeros()
    graph = sparse.block_array([[None, links.T], [links, None]], format="csr")
    batch_size = 1 + exposed.sum() // _MOST_SEARCHES
    while exposed.any():
        batch = np.flatnonzero(exposed)[:batch_size]
        for near in _widening(graph, batch, len(values)):
            pull = (
                np.isin(near, batch) * _PULL * random.uniform(0.5, 1.5, len(near)) * random.choice((-1, 1), len(near))
            )
            cost = np.where(hidden, _COST_IF_HIDDEN * jitter, loss)[near]
            moved = near[_best_change(columns[:, near].tocsr(), cost, pull)]
            if np.isin(batch, moved).any():
                hidden[moved], exposed[moved] = True, False
                break
        else:
            lost[batch], exposed[batch] = True, False
    return hidden, lost


def _loss(equations: sparse.csr_array, values: Floats) -> Floats:
    """Small figures are the cheapest to lose, and totals the dearest."""
    rising, falling = (equations > 0).astype(float), (equations < 0).astype(float)
    is_total = (rising.sum(axis=1) > 1) & (falling.sum(axis=1) == 1)
    return (1 + np.log1p(np.abs(values)) / 4) * (1 + 3 * (falling.T @ is_total))


def _widening(graph: sparse.csr_array, start: NDArray[np.intp], cell_count: int) -> Iterator[NDArray[np.intp]]:
    """Ever more of the cells that are cheapest to reach. A search among the nearest is quick, and seldom worse."""
    distances = dijkstra(graph, indices=start, min_only=True)[:cell_count]
    reached = np.flatnonzero(np.isfinite(distances))
    reached, count = reached[np.argsort(distances[reached], kind="stable")], _FIRST_REACH + 100 * len(start)
    while count < len(reached):
        yield np.sort(reached[:count])
        count *= 4
    yield np.sort(reached)


def _best_change(equations: sparse.csr_array, cost: Floats, pull: Floats) -> Flags:
    """The cells in a change that keeps the equations true, and follows the pulls as far as that repays its cost."""
    equations = equations[np.flatnonzero(np.diff(equations.indptr))]
    count = len(cost)
    limits = np.column_stack([np.zeros(count), np.where(pull, 1, np.inf)])
    rises_and_falls = linprog(
        np.r_[cost - pull, cost + pull],
        A_eq=sparse.hstack([equations, -equations]),
        b_eq=np.zeros(equations.shape[0]),
        bounds=np.vstack([limits, limits]),
        method="highs-ds",
        options={"presolve": False},
    )
    if not rises_and_falls.success:
        raise ReleaseError(f"The search for cells to suppress failed ({rises_and_falls.message})")
    return np.abs(rises_and_falls.x[:count] - rises_and_falls.x[count:]) > 1e-7


def _padding(equations: sparse.csr_array, sizes: Floats, thresholds: Floats, hidden: Flags, known: Flags) -> Flags:
    """More cells for each sum whose hidden cells are together still a small count."""
    pattern, unknown = abs(equations.sign()), hidden & ~known
    padding = np.zeros_like(hidden)
    is_suspect = (pattern @ thresholds > 0) & (pattern @ (unknown * sizes) < thresholds.max(initial=0))
    for row in np.flatnonzero(is_suspect & (pattern @ unknown.astype(float) > 1)):
        span = slice(equations.indptr[row], equations.indptr[row + 1])
        cells, weights = equations.indices[span], equations.data[span]
        if len(set(weights[unknown[cells]])) > 1:
            continue
        shortfall = thresholds[cells].max() - sizes[cells[unknown[cells]]].sum()
        shown = cells[~hidden[cells] & ~known[cells] & ~padding[cells]]
        for cell in shown[np.lexsort((shown, sizes[shown]))]:
            if shortfall > 0:
                padding[cell] = unknown[cell] = True
                shortfall -= sizes[cell]
    return padding
