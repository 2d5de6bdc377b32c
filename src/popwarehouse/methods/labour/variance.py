"""Standard errors by linearisation, for a stratified sample of clusters that are drawn with replacement.

Each estimate is reduced to one score for each cluster, whose squares sum to its variance. The scores of two estimates
can then be subtracted, which gives the variance of a revision, or of a change between samples that overlap.
"""

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import linalg, sparse, special

from popwarehouse.methods.frames import Floats, stack
from popwarehouse.methods.labour.calibration import cross_product, independent_controls
from popwarehouse.methods.labour.survey import Sample, samples

_GROUPS_AT_ONCE = 64
_CHANGES = {"change_since": "change_standard_error", "year_before": "annual_change_standard_error"}
_FIGURES = ("standard_error", "design_effect", "t_value", "revision_standard_error", *_CHANGES.values())
_TYPES = {"period_end": "datetime64[s]", "series_id": "int64", "group_id": "int64"} | dict.fromkeys(_FIGURES, "float64")


class _Period:
    def __init__(self, sample: Sample, people: pd.DataFrame, domains: pd.DataFrame, values: pd.DataFrame) -> None:
        count, unweighted = len(people), len(people) - len(sample.people)
        self.weights = np.pad(sample.people["weight"].to_numpy(), (0, unweighted))
        self.previous_weights = people["previous_weight"].to_numpy(float)
        cluster, self.cluster_ids = pd.factorize(people["cluster_id"])
        self._in_cluster = sparse.csr_array((np.ones(count), (cluster, np.arange(count))))
        self._strata = pd.factorize(people.drop_duplicates("cluster_id")["stratum"], use_na_sentinel=False)[0]
        self._is_weighted = np.arange(count) < len(sample.people)
        self.has_weights = self._in_cluster @ self._is_weighted > 0

        gram = cross_product(sample.members, sample.start)
        kept = independent_controls(gram)
        controls = sparse.vstack([sample.members[:, kept], sparse.csr_array((unweighted, len(kept)))], format="csr")
        self._factor = linalg.cho_factor(gram[np.ix_(kept, kept)])
        self._started = (controls * np.pad(sample.start, (0, unweighted))[:, None]).T.tocsr()
        self._cluster_controls = self._in_cluster @ (controls * self.weights[:, None])

        group, self._group_ids = pd.factorize(domains["group_id"])
        # The last column is empty, and stands for any group that this period lacks.
        shape = (count, len(self._group_ids) + 1)
        self._groups = sparse.csc_array((np.ones(len(group)), (domains["person_number"], group)), shape=shape)
        self._values = dict(list(values.groupby("series_id")))

    def _series(self, series: int) -> tuple[Floats, Floats | None, NDArray[np.bool_]]:
        """Each person's numerator and denominator, and whether they are in the base. A total has no denominator."""
        above, below = np.zeros((2, len(self.weights)))
        is_asked = np.zeros(len(above), bool)
        if (rows := self._values.get(series)) is None:
            return above, None, is_asked
        at = rows["person_number"].to_numpy()
        above[at], below[at], is_asked[at] = rows["numerator"], rows["denominator"], True
        return (above, None, is_asked) if np.isnan(below).any() else (above, below, (above != 0) | (below != 0))

    def linearised(self, series: int, groups: pd.Series, weights: Floats) -> sparse.csc_array:
        """For each group, a variable whose weighted total has the same error as the group's estimate."""
        inside = self._groups[:, self._group_ids.get_indexer(groups)]
        above, below, _ = self._series(series)
        if below is None:
            return (inside * above[:, None]).tocsc()
        bases = (weights * below) @ inside
        per_base = np.divide(1, bases, out=np.zeros_like(bases), where=bases != 0)
        ratios = (weights * above) @ inside * per_base
        return ((inside * above[:, None] - inside * below[:, None] * ratios) * per_base).tocsc()

    def cluster_totals(self, variables: sparse.csc_array, weights: Floats) -> Floats:
        return (self._in_cluster @ (variables * weights[:, None])).toarray()

    def residual_totals(self, variables: sparse.csc_array) -> Floats:
        """Only what the controls leave unexplained varies."""
        slopes = linalg.cho_solve(self._factor, (self._started @ variables).toarray())
        return self.cluster_totals(variables, self.weights) - self._cluster_controls @ slopes

    def scores(self, totals: Floats, is_sampled: NDArray[np.bool_]) -> Floats:
        """A stratum's only cluster has no mean to be measured from, so it is measured from zero, which errs high."""
        strata = sparse.csr_array((is_sampled.astype(float), (self._strata, np.arange(len(is_sampled)))))
        sizes = strata.sum(axis=1)
        means = strata @ totals * ((sizes > 1) / np.maximum(sizes, 1))[:, None]
        scale = np.sqrt(sizes / np.maximum(sizes - 1, 1))[self._strata] * is_sampled
        return (totals - means[self._strata]) * scale[:, None]

    def degrees_of_freedom(self, series: int, groups: pd.Series) -> NDArray[np.int64]:
        """The clusters that hold the group's respondents, less their strata. It is 0 only if there is one cluster."""
        inside = self._groups[:, self._group_ids.get_indexer(groups)]
        is_counted = self._series(series)[2] & self._is_weighted
        holds = (self._in_cluster @ (inside * is_counted[:, None].astype(float)) > 0).astype(np.int64)
        strata = sparse.csr_array((np.ones(len(self._strata), np.int64), (self._strata, np.arange(len(self._strata)))))
        clusters, held = holds.sum(axis=0), (strata @ holds).toarray()
        # A group's only cluster in a larger stratum is measured against the others, so that stratum costs it nothing.
        costly = ((held > 1) | ((held == 1) & (strata @ self.has_weights == 1)[:, None])).sum(axis=0)
        return np.where(clusters > 1, np.clip(clusters - costly, 1, clusters - 1), 0)

    def simple_variance(self, series: int, groups: pd.Series, variables: sparse.csc_array) -> Floats:
        """What a simple random sample, with replacement, of as many of the group's people would give."""
        inside = self._groups[:, self._group_ids.get_indexer(groups)]
        above, below, is_in_base = self._series(series)
        counts, people = (is_in_base & self._is_weighted) @ inside, (self.weights * is_in_base) @ inside
        spread = people * (self.weights @ variables.power(2)) - (self.weights @ variables) ** 2
        size = (self.weights * above) @ inside / (1 if below is None else (self.weights * below) @ inside)
        return np.where(spread > 1e-12 * size**2, spread, np.nan) / (counts - 1)


def sampling_errors(
    cells: pd.DataFrame,
    people: pd.DataFrame,
    weighted: pd.DataFrame,
    members: pd.DataFrame,
    domains: pd.DataFrame,
    values: pd.DataFrame,
    by_household: bool,
) -> pd.DataFrame:
    """The errors of one period's cells. The other frames also hold the periods with which it is compared."""

    def period(end: pd.Timestamp) -> _Period:
        ((_, sample),) = samples(weighted[weighted["period_end"] == end], members, by_household)
        return _Period(sample, *(frame[frame["period_end"] == end] for frame in (people, domains, values)))

    if cells.empty or (now := period(cells["period_end"].iloc[0])).has_weights.sum() < 2:
        return stack([], _TYPES)
    earlier = {error: period(end) for name, error in _CHANGES.items() if pd.notna(end := cells[name].iloc[0])}
    blocks = cells.groupby(["series_id", cells.groupby("series_id").cumcount() // _GROUPS_AT_ONCE])
    with np.errstate(divide="ignore", invalid="ignore"):
        return stack([_errors(block, now, earlier) for _, block in blocks], _TYPES)


def _errors(cells: pd.DataFrame, now: _Period, earlier: dict[str, _Period]) -> pd.DataFrame:
    series, groups = cells["series_id"].iloc[0], cells["group_id"]
    variables = now.linearised(series, groups, now.weights)
    totals = now.residual_totals(variables)
    scores = now.scores(totals, now.has_weights)
    variance = np.square(scores).sum(axis=0)
    before = now.cluster_totals(now.linearised(series, groups, now.previous_weights), now.previous_weights)
    freedom = now.degrees_of_freedom(series, groups)
    figures = {
        "standard_error": np.sqrt(variance),
        "design_effect": variance / now.simple_variance(series, groups, variables),
        "t_value": special.stdtrit(freedom, 0.975),
        "revision_standard_error": np.linalg.norm(now.scores(totals - before, np.ones(len(totals), bool)), axis=0),
    }
    for name, then in earlier.items():
        theirs = then.scores(then.residual_totals(then.linearised(series, groups, then.weights)), then.has_weights)
        at = now.cluster_ids.get_indexer(then.cluster_ids)
        changes = scores.copy()
        changes[at[at >= 0]] -= theirs[at >= 0]
        figures[name] = np.linalg.norm(np.vstack([changes, theirs[at < 0]]), axis=0)
    # One cluster shows nothing of how clusters differ.
    return cells.assign(**{name: np.where(freedom > 0, values, np.nan) for name, values in figures.items()})
