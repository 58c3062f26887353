"""Two or three unknowns: scan a grid over their ranges, then polish the likeliest points together.

SciPy would polish them one at a time, and takes longer to import than all of this takes to run.
"""

from collections.abc import Callable, Sequence
from itertools import product
from typing import Any

import numpy as np

from pnjunc.errors import listed
from pnjunc.solving.search_range import Effort, Forward, SearchRange

_MOST_STEPS = 70
_SHORTENINGS = np.array([1.0, 0.3, 0.05])
_FAR = 1e4  # the mismatch where a result does not exist
_NOT_INDEPENDENT = 1e-5
_LONGEST_WITHOUT = 64  # rows taken to have no solution, between two that have none


class _Landscape:
    """The mismatch of each row, against each unknown as a fraction of its range."""

    def __init__(
        self, forward: Forward, ranges: list[SearchRange], goals: list[Any], effort: Effort
    ) -> None:
        self.forward, self.ranges, self.effort = forward, ranges, effort
        self.goals = np.stack(goals, axis=-1)
        self.scales = 1e-3 * np.where(self.goals == 0, 1.0, abs(self.goals))
        self.cells = effort.grids[len(ranges) - 2]
        axes = [(np.arange(self.cells) + 0.5) / self.cells] * len(ranges)
        self.grid = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1)

    def _results(self, rows: Any, places: Any) -> Any:
        flat = places.reshape(-1, len(self.ranges))
        trial = [search.at(flat[:, k]) for k, search in enumerate(self.ranges)]
        return np.stack(self.forward(rows, trial), axis=-1)

    def _miss(self, rows: Any, results: Any) -> Any:
        scales = self.scales[rows]
        miss = np.arcsinh(results / scales) - np.arcsinh(self.goals[rows] / scales)
        return np.nan_to_num(miss, nan=_FAR, posinf=_FAR, neginf=-_FAR)

    def mismatch(self, rows: Any, places: Any) -> Any:
        """`rows` has the row of each place along the first axis."""
        rows = np.repeat(rows, places[0].size // len(self.ranges))
        return self._miss(rows, self._results(rows, places)).reshape(places.shape)

    def starts(self, row: int) -> Any:
        """The grid's hollows, and the best point of each slice, since a plateau hides hollows."""
        rows = np.full(self.cells ** len(self.ranges), row)
        scanned = self._results(rows, self.grid)
        for k in np.flatnonzero(self.goals[row] == 0):  # zero has no size of its own to go by
            sizes = np.sort(abs(scanned[:, k][abs(scanned[:, k]) > 0]))
            self.scales[self.goals[:, k] == 0, k] = 1e-3 * (
                sizes[len(sizes) // 2] if len(sizes) else 1
            )
        distance = (self._miss(rows, scanned).reshape(self.grid.shape) ** 2).sum(axis=-1)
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

    def jacobians(self, rows: Any, places: Any, miss: Any) -> Any:
        steps = self.effort.difference * np.where(places > 0.5, -1.0, 1.0)
        moved = places[:, None, :] + steps[:, :, None] * np.eye(places.shape[1])
        return ((self.mismatch(rows, moved) - miss[:, None, :]) / steps[:, :, None]).transpose(
            0, 2, 1
        )

    def polished(self, rows: Any, places: Any) -> tuple[Any, Any]:
        """Levenberg and Marquardt's steps, with several dampings and lengths tried at once."""
        miss = self.mismatch(rows, places)
        active, dampings = np.arange(len(places)), np.array(self.effort.dampings)
        for _ in range(_MOST_STEPS):
            if not len(active):
                break
            here, off = places[active], miss[active]
            left, sizes, right = np.linalg.svd(self.jacobians(rows[active], here, off))
            along = np.einsum("nij,ni->nj", left, off) * sizes
            damped = along[:, None] / (
                sizes[:, None] ** 2 + dampings[:, None] * sizes[:, None, :1] ** 2 + 1e-300
            )
            steps = np.einsum("ndj,njk,s->ndsk", damped, right, _SHORTENINGS).reshape(
                len(here), -1, here.shape[1]
            )
            trials = np.clip(here[:, None] - steps, 0, 1)
            misses = self.mismatch(rows[active], trials)
            best = np.arange(len(here)), (misses**2).sum(axis=-1).argmin(axis=1)
            before, after = (off**2).sum(axis=-1), (misses[best] ** 2).sum(axis=-1)
            better = after < before
            places[active[better]], miss[active[better]] = (
                trials[best][better],
                misses[best][better],
            )
            active = active[(after < 0.999 * before) & (after > self.effort.noise**2)]
        return places, miss


Solutions = list[Any] | None  # each as fractions of the ranges; None if they form a whole curve


def _polished(landscape: _Landscape, rows: Sequence[int], starts: Any) -> dict[int, Solutions]:
    """The solutions of each row that its starting places lead to."""
    effort = landscape.effort
    found: dict[int, Solutions] = {row: [] for row in rows}
    if not starts.size:
        return found
    each_row = np.repeat(rows, starts.shape[-2])
    places, miss = landscape.polished(each_row, starts.reshape(len(each_row), -1))
    worst = abs(miss).max(axis=1)
    best = np.argsort(worst)[: np.count_nonzero(worst < effort.accuracy)]
    if not len(best):
        return found
    jacobians = landscape.jacobians(each_row[best], places[best], miss[best])
    sizes = np.linalg.svd(
        jacobians / (abs(jacobians).max(axis=1, keepdims=True) + 1e-3), compute_uv=False
    )
    is_singular = sizes[:, -1] <= _NOT_INDEPENDENT * sizes[:, 0]
    apart = max(1e-4, effort.difference)
    for row, place, singular in zip(
        each_row[best].tolist(), places[best], is_singular, strict=True
    ):
        own = found[row]
        if singular or own is None:
            found[row] = None
        elif all(abs(place - other).max() > apart for other in own):
            own.append(place)
    return found


def _scanned(landscape: _Landscape, row: int) -> Solutions:
    """From the whole grid, and then from around each solution, in case its cell hides another."""
    found = _polished(landscape, [row], landscape.starts(row))[row]
    if not found or not landscape.effort.zooms:
        return found
    corners = np.array(list(product((-1, 1), repeat=len(landscape.ranges)))) / landscape.cells
    around = [np.clip(place + corners * share, 0, 1) for place in found for share in (0.15, 0.6)]
    return _polished(landscape, [row], np.concatenate([found, *around]))[row] or found


def _is_steady(inputs: list[Any], first: int, last: int) -> bool:
    """Whether every input moves one way over some rows, as in a sweep."""
    steps = (np.diff(values[first : last + 1]) for values in inputs)
    return all((each >= 0).all() or (each <= 0).all() for each in steps)


def _every_row(landscape: _Landscape, inputs: list[Any]) -> dict[int, Solutions]:
    """Along a sweep, solutions are followed between two scanned rows that have equally many."""
    last = len(landscape.goals) - 1
    found = {row: _scanned(landscape, row) for row in {0, last}}
    stretches = [(0, last)]
    while stretches:
        first, last = stretches.pop()
        between, ends = range(first + 1, last), (found[first], found[last])
        if not between:
            continue
        are_alike = ends[0] is not None and ends[1] is not None and len(ends[0]) == len(ends[1])
        if are_alike and _is_steady(inputs, first, last):
            start, stop = (sorted(map(tuple, each or ())) for each in ends)
            guesses = np.linspace(start, stop, len(between) + 2)[1:-1]
            followed = _polished(landscape, between, guesses)
            counts = {None if each is None else len(each) for each in (*ends, *followed.values())}
            if len(counts) == 1 and (ends[0] or len(between) < _LONGEST_WITHOUT):
                found |= followed
                continue
        middle = (first + last) // 2
        found[middle] = _scanned(landscape, middle)
        stretches += [(first, middle), (middle, last)]
    return found


def solve_several(
    forward: Forward,
    ranges: list[SearchRange],
    goals: list[Any],
    givens: list[str],
    inputs: list[Any],
    effort: Effort,
) -> tuple[Any, list[Any], Callable[[int], str]]:
    """As `solve_one`. `inputs` are the other values that differ from row to row."""
    found = _every_row(_Landscape(forward, ranges, goals, effort), [*goals, *inputs])
    rows = [row for row in sorted(found) for _ in found[row] or ()]
    places = [place for row in sorted(found) for place in found[row] or ()]
    solved = np.array(places).reshape(-1, len(ranges))

    def failure(row: int) -> str:
        unknowns, results = listed(search.quantity.name for search in ranges), listed(givens)
        if found[row] is None:
            return f"{results} are not independent: many values of {unknowns} give them"
        return f"No {unknowns} were found that give {results} at once, or those are not independent"

    values = [search.at(solved[:, k]) for k, search in enumerate(ranges)]
    return np.array(rows, dtype=int), values, failure
