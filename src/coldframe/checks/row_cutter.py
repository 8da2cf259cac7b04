"""Calculations over many combinations, cut down to a few of them so that the others' memory is freed."""

from collections.abc import Sequence

import numpy as np

from coldframe.calculation import Calculation, Comparison, Values


class RowCutter:
    """An array with all its `dimensions` has the combinations on its first axis. What was shared stays shared."""

    def __init__(self, rows: Sequence[int], dimensions: int) -> None:
        self._rows, self._dimensions = np.array(rows), dimensions
        self._done: dict[int, Values] = {}  # by identity, which holds while the caller keeps the originals

    def comparison(self, whole: Comparison) -> Comparison:
        return Comparison(whole.title, self._cut(whole.demand), self._cut(whole.capacity), whole.source)

    def _cut(self, item: Values) -> Values:
        if id(item) not in self._done:
            if isinstance(item, Calculation):
                self._done[id(item)] = self._calculation(item)
            elif getattr(item, "ndim", 0) == self._dimensions and len(item) > 1:
                self._done[id(item)] = item[self._rows]
        return self._done.get(id(item), item)

    def _calculation(self, whole: Calculation) -> Calculation:
        inputs = {name: self._cut(own) for name, own in whole.inputs.items()}
        caveats = tuple((reason, self._cut(where)) for reason, where in whole.caveats)
        return Calculation(whole.rule, self._cut(whole.value), inputs, self._cut(whole.verified), caveats, whole.notes)
