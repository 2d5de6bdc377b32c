import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy import sparse
from scipy.linalg import null_space

from harness.dbt_run import manifest
from popwarehouse.publish import policy
from popwarehouse.publish.suppression import protect, solvable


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


def test_every_mart_that_counts_people_has_a_policy():
    marts = [
        node for node in manifest().nodes.values() if node.resource_type == "model" and node.config.contract.enforced
    ]
    counting = {
        node.name for node in marts if any(column.config.meta["unit"] == "people" for column in node.columns.values())
    }
    covered = {counts.table for counts in policy.COUNTS} | {echo.table for echo in policy.ECHOES}
    assert counting - covered == set(policy.NOT_COUNTS)
