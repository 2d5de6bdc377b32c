import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy import sparse
from scipy.linalg import null_space

from popwarehouse.publish.disclosure.suppression import protect, solvable


def with_margins(table):
    """The cells with their row, column and grand totals, and the sums that hold among them."""
    full = np.pad(table, (0, 1)).astype(float)
    full[:-1, -1] = table.sum(axis=1)
    full[-1] = full[:-1].sum(axis=0)
    down, across = (np.r_[np.ones(length), -1][None] for length in table.shape)
    return full.ravel(), sparse.csr_array(
        np.vstack([np.kron(np.eye(len(full)), across), np.kron(down, np.eye(full.shape[1]))])
    )


@given(arrays(int, (4, 5), elements=st.sampled_from([0, 1, 2, 7, 20, 50, 300]), fill=st.nothing()))
def test_no_small_cell_can_be_worked_out(table):
    values, equations = with_margins(table)
    primary = (values > 0) & (values < 5)
    hidden = protect(equations, values, primary, 5)
    assert hidden[primary].all() and hidden.any() == primary.any()
    if primary.any():
        freedom = np.abs(null_space(equations.toarray()[:, hidden])).sum(axis=1)
        assert (freedom[primary[hidden]] > 1e-6).all()


def test_a_cell_that_only_several_sums_reveal_is_found_and_covered():
    table = np.full((4, 4), 50)
    table[:2, :2] = table[2:, 2:] = table[1, 2] = 3
    values, equations = with_margins(table)
    primary = values == 3
    assert np.flatnonzero(solvable(equations, primary)).tolist() == [1 * 5 + 2]
    assert not solvable(equations, protect(equations, values, primary, 5))[primary].any()


def test_a_pair_of_small_cells_does_not_show_a_small_sum():
    values, equations = with_margins(np.array([[1, 2, 40, 90], [60, 70, 80, 90]]))
    hidden = protect(equations, values, values < 5, 5)
    assert values[:5][hidden[:5]].tolist() == [1, 2, 40]


def test_the_cover_avoids_zeros_totals_and_what_readers_know():
    values, equations = with_margins(np.array([[3, 0, 10, 70], [50, 20, 20, 80]]))
    hidden = protect(equations, values, values == 3, 5, doubts=[values == 10])
    assert values[hidden].tolist() == [3, 70, 50, 80]
