"""Two or three unknowns: scan a grid over their ranges, then polish the likeliest points together.

SciPy would polish them one at a time, and takes longer to import than all of this takes to run.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from pnjunc.errors import listed
from pnjunc.solving.search_range import Effort, Forward, SearchRange

_MOST_STEPS = 70
_SHORTENINGS = np.array([1.0, 0.3, 0.05])
_FAR = 1e4  # the mismatch where a result does not exist
_NOT_INDEPENDENT = 1e-5


class _Landscape:
    """The mismatch of one row, against each unknown as a fraction of its range."""

    def __init__(
        self,
        forward: Forward,
        ranges: list[SearchRange],
        goals: list[float],
        row: int,
        effort: Effort,
    ) -> None:
        self.effort = effort
        self.forward, self.ranges, self.goals, self.row = forward, ranges, np.array(goals), row
        count = effort.grids[len(ranges) - 2]
        axes = np.meshgrid(*[(np.arange(count) + 0.5) / count] * len(ranges), indexing="ij")
        self.grid = np.stack(axes, axis=-1)
        self.scanned = self._results(self.grid)
        sizes = abs(self.scanned.reshape(-1, len(goals)))
        ordered = [np.sort(each[each > 0]) for each in sizes.T]  # np.median is slow to import
        typical = [each[len(each) // 2] if len(each) else 1.0 for each in ordered]
        self.scales = 1e-3 * np.where(self.goals == 0, typical, abs(self.goals))

    def _results(self, places: Any) -> Any:
        flat = places.reshape(-1, len(self.ranges))
        trial = [search.at(flat[:, k]) for k, search in enumerate(self.ranges)]
        results = self.forward(np.full(len(flat), self.row), trial)
        return np.stack(results, axis=-1).reshape(places.shape)

    def _miss(self, results: Any) -> Any:
        miss = np.arcsinh(results / self.scales) - np.arcsinh(self.goals / self.scales)
        return np.nan_to_num(miss, nan=_FAR, posinf=_FAR, neginf=-_FAR)

    def mismatch(self, places: Any) -> Any:
        return self._miss(self._results(places))

    def starts(self) -> Any:
        """The grid's hollows, and the best point of each slice, since a plateau hides hollows."""
        distance = (self._miss(self.scanned) ** 2).sum(axis=-1)
        hollow, best_of_slice = distance < _FAR**2, np.zeros(distance.shape, bool)
        for axis in range(distance.ndim):
            padded = np.moveaxis(
                np.pad(
                    distance,
                    [(int(a == axis),) * 2 for a in range(distance.ndim)],
                    constant_values=np.inf,
                ),
                axis,
                0,
            )
            hollow &= np.moveaxis(
                (padded[1:-1] < padded[:-2]) & (padded[1:-1] <= padded[2:]), 0, axis
            )
            others = tuple(a for a in range(distance.ndim) if a != axis)
            best_of_slice |= distance == distance.min(axis=others, keepdims=True)
        picks = []
        for mask in (hollow, best_of_slice & ~hollow & (distance < _FAR**2)):
            cells = np.flatnonzero(mask)
            picks += cells[np.argsort(distance.ravel()[cells])][: self.effort.starts].tolist()
        return self.grid.reshape(-1, distance.ndim)[picks]

    def jacobians(self, places: Any, miss: Any) -> Any:
        steps = self.effort.difference * np.where(places > 0.5, -1.0, 1.0)
        moved = places[:, None, :] + steps[:, :, None] * np.eye(places.shape[1])
        return ((self.mismatch(moved) - miss[:, None, :]) / steps[:, :, None]).transpose(0, 2, 1)

    def polished(self, places: Any) -> tuple[Any, Any]:
        """Levenberg and Marquardt's steps, with several dampings and lengths tried at once."""
        miss = self.mismatch(places)
        active, dampings = np.arange(len(places)), np.array(self.effort.dampings)
        for _ in range(_MOST_STEPS):
            if not len(active):
                break
            here, off = places[active], miss[active]
            left, sizes, right = np.linalg.svd(self.jacobians(here, off))
            along = np.einsum("nij,ni->nj", left, off) * sizes
            damped = along[:, None] / (
                sizes[:, None] ** 2 + dampings[:, None] * sizes[:, None, :1] ** 2 + 1e-300
            )
            steps = np.einsum("ndj,njk,s->ndsk", damped, right, _SHORTENINGS).reshape(
                len(here), -1, here.shape[1]
            )
            trials = np.clip(here[:, None] - steps, 0, 1)
            misses = self.mismatch(trials)
            best = np.arange(len(here)), (misses**2).sum(axis=-1).argmin(axis=1)
            before, after = (off**2).sum(axis=-1), (misses[best] ** 2).sum(axis=-1)
            better = after < before
            places[active[better]], miss[active[better]] = (
                trials[best][better],
                misses[best][better],
            )
            active = active[(after < 0.999 * before) & (after > self.effort.noise**2)]
        return places, miss


def _solutions(landscape: _Landscape) -> list[Any] | None:
    """Each solution as fractions of the ranges, or None if they form a whole curve."""
    starts = landscape.starts()
    if not len(starts):
        return []
    places, miss = landscape.polished(starts)
    solved = abs(miss).max(axis=1) < landscape.effort.accuracy
    if not solved.any():
        return []
    places, jacobians = places[solved], landscape.jacobians(places[solved], miss[solved])
    sizes = np.linalg.svd(
        jacobians / (abs(jacobians).max(axis=1, keepdims=True) + 1e-3), compute_uv=False
    )
    if (sizes[:, -1] <= _NOT_INDEPENDENT * sizes[:, 0]).any():
        return None
    found: list[Any] = []
    for place in places[np.argsort(abs(miss[solved]).max(axis=1))]:
        if all(
            abs(place - other).max() > max(1e-4, landscape.effort.difference) for other in found
        ):
            found.append(place)
    return found


def solve_several(
    forward: Forward,
    ranges: list[SearchRange],
    goals: list[Any],
    results: list[str],
    effort: Effort,
) -> tuple[Any, list[Any], Callable[[int], str]]:
    """As `solve_one`, with a value of each unknown for each solution."""
    unknowns = listed(search.quantity.name for search in ranges)
    givens = listed(results)
    rows, places, failures = [], [], {}
    for row in range(len(goals[0])):
        found = _solutions(_Landscape(forward, ranges, [goal[row] for goal in goals], row, effort))
        if found is None:
            failures[row] = f"{givens} are not independent: many values of {unknowns} give them"
        elif not found:
            failures[row] = (
                f"No {unknowns} were found that give {givens} at once, or those are not independent"
            )
        rows += [row] * len(found or ())
        places += found or []
    solved = np.array(places).reshape(-1, len(ranges))
    values = [search.at(solved[:, k]) for k, search in enumerate(ranges)]
    return np.array(rows, dtype=int), values, failures.__getitem__
