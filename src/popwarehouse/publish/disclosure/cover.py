"""The steps that hide more cells, until no sum gives away one that is hidden already.

A reader is taken to know these:

- Sums, within and across tables: Areas, periods, ages, nationalities, components, a waterfall's steps
- What the methods imply: Equal quarters of `other_change`; seasonal shares of an annual total; forecasts as
  weighted sums of their history; growth from year to year; records split by margins
- Figures that make no cover, unless there is no other: Zeros, official estimates, `other_change`, and whatever an
  earlier release showed
"""

import logging

import numpy as np
import pandas as pd
from scipy import sparse

from popwarehouse.publish.disclosure.cells import DUST, Cells, Numbers
from popwarehouse.publish.disclosure.suppression import Flags, cover, protect, solvable, try_to_protect


class Cover:
    """The cells that appear in some equation. Each array has an entry for each, and every step adds to `is_hidden`."""

    def __init__(self, cells: Cells, terms: pd.DataFrame, small: pd.DataFrame, known: Numbers, shown: Numbers) -> None:
        """Readers may have the `known` cells from elsewhere, and the `shown` ones from an earlier release."""
        self.cells = cells
        self.numbers, places = np.unique(terms["cell"], return_inverse=True)
        self.values = np.zeros(len(self.numbers))
        self.values[places] = terms["value"]
        self.equations = sparse.csr_array((terms["weight"], (terms["equation"], places)))
        # The others rest on a total that is published elsewhere, or on how a method works.
        self.released_sums = self.equations[terms.loc[~terms["is_assumed"], "equation"].unique()]

        self.thresholds = small.groupby("cell")["threshold"].max().reindex(self.numbers, fill_value=0).to_numpy(float)
        self.is_small, self.is_zero = self.thresholds > 0, np.abs(self.values) < DUST
        self.is_small_count = self._among(small.loc[~small["is_share"], "cell"])
        self.is_known, self.was_shown = self._among(known), self._among(shown)
        self.is_hidden = self._among([])

    @property
    def hidden(self) -> Numbers:
        return self.numbers[self.is_hidden]

    def hide(self, cells: Numbers) -> None:
        self.is_hidden = self.is_hidden | self._among(cells)

    def cover_small_counts(self) -> Flags:
        """Against every equation. Gives the counts that nothing can keep from a total that is published elsewhere."""
        self.is_hidden, is_exposed = try_to_protect(
            self.equations, self.values, self.is_small_count, self.thresholds, self.is_hidden, self._poor_cover()
        )
        self._warn("Totals that are published elsewhere could give away", is_exposed)
        return is_exposed

    def cover_the_other_small_cells(self, is_exposed: Flags) -> None:
        """Exposed counts and modelled shares must at least be safe from the release's own sums."""
        targets = is_exposed | (self.is_small & ~self.is_small_count)
        self.is_hidden = protect(
            self.released_sums, self.values, targets, self.thresholds, self.is_hidden, self._poor_cover()
        )

    def cover_what_was_hidden_before(self, kept: Numbers) -> None:
        """Those cells may be the cover of an earlier release, so this one's sums must not give them away."""
        targets = self._among(kept) & ~self.is_small
        self.is_hidden, _ = cover(self.equations, self.values, targets, self.is_hidden, self.was_shown | self.is_zero)

    def warn_of_earlier_releases(self, is_exposed: Flags) -> None:
        if self.was_shown.any():
            is_told = self.was_shown | solvable(self.equations, self.is_hidden & ~self.was_shown)
            self._warn("Earlier releases give away", self.is_small_count & ~is_exposed & is_told)

    def cover_rough_figures(self, withheld: Numbers) -> None:
        """They are no secret, so it is enough that no released sum gives them."""
        self.hide(withheld)
        targets = self._among(withheld) & ~self.is_zero
        self.is_hidden = protect(self.released_sums, self.values, targets, 0, self.is_hidden)

    def _poor_cover(self) -> list[Flags]:
        """Hiding a cell that readers have already protects nothing. A search avoids each of these sets in turn."""
        if not self.was_shown.any():
            return [self.is_known]
        return [self.is_known | self.was_shown, self.was_shown, self.is_known]

    def _among(self, cells: Numbers | pd.Series | list[int]) -> Flags:
        return np.isin(self.numbers, cells)

    def _warn(self, cause: str, is_lost: Flags) -> None:
        """To the publisher only. In the release it would tell readers where to look."""
        if count := int(is_lost.sum()):
            names = ", ".join(sorted({name for name, _ in self.cells.by_column(self.numbers[is_lost])}))
            logging.getLogger(__name__).warning(f"{cause} {count:,} of the small figures that are hidden in {names}.")
