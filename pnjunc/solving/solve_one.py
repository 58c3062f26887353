"""One unknown: scan its whole range, look closer where a root could hide, refine and verify."""

from collections.abc import Callable
from typing import Any

import numpy as np

from pnjunc.errors import listed
from pnjunc.physics.numerics import find_root
from pnjunc.quantities import Quantity
from pnjunc.quantities.display import in_words
from pnjunc.solving.search_range import Effort, Forward, SearchRange

_MOST_CELLS = 8
_SUBDIVISIONS = np.linspace(0, 1, 26)[1:-1]
_FLAT = 1e-12


class _Scan:
    """Samples of the result for every row, kept in order of row and then of the unknown."""

    def __init__(self, forward: Forward, goals: Any) -> None:
        self.forward, self.goals = forward, goals
        self.rows, self.x, self.result = np.empty(0, int), np.empty(0), np.empty(0)

    def add(self, rows: Any, x: Any) -> None:
        (result,) = self.forward(rows, [x])
        rows, x = np.concatenate([self.rows, rows]), np.concatenate([self.x, x])
        order = np.lexsort((x, rows))
        order = order[np.r_[True, (np.diff(rows[order]) != 0) | (np.diff(x[order]) != 0)]]
        self.rows, self.x = rows[order], x[order]
        self.result = np.concatenate([self.result, result])[order]
        self.miss = self.result - self.goals[self.rows]
        self.linked = (self.rows[1:] == self.rows[:-1]) & (self.x[1:] > self.x[:-1])

    def suspicious_cells(self) -> Any:
        """Where the result nears the goal and then turns back, stops existing or stays."""
        miss, exists = self.miss, np.isfinite(self.miss)
        # By decades, so that a peak far below the goal still shows.
        goals = self.goals[self.rows]
        scale = abs(goals) * 1e-12 + 1e-290
        size = np.where(
            goals == 0, abs(miss), abs(np.arcsinh(self.result / scale) - np.arcsinh(goals / scale))
        )
        same_sign = self.linked & (np.sign(miss[1:]) == np.sign(miss[:-1]))
        falls = same_sign & (size[1:] < size[:-1] * (1 - 1e-9))
        rises = same_sign & (size[:-1] < size[1:] * (1 - 1e-9))
        depth = np.maximum(size[:-2], size[2:]) - size[1:-1]
        dip = falls[:-1] & rises[1:] & (size[1:-1] < 100 * depth)  # deep enough to matter
        ends = self.linked & exists[:-1] & ~exists[1:] & ~np.r_[False, rises[:-1]]
        begins = self.linked & ~exists[:-1] & exists[1:] & ~np.r_[falls[1:], False]
        level = self.linked & (miss[1:] == 0) & (miss[:-1] == 0)
        leaves_level = self.linked & ~level & (np.r_[False, level[:-1]] | np.r_[level[1:], False])
        cells = np.flatnonzero(np.r_[dip, False] | np.r_[False, dip] | ends | begins | leaves_level)
        # Rounding noise makes dips without end, so each row keeps only its closest few.
        cells = cells[np.lexsort((np.fmin(size[cells], size[cells + 1]), self.rows[cells]))]
        rank = np.arange(len(cells)) - np.searchsorted(self.rows[cells], self.rows[cells])
        return cells[rank < _MOST_CELLS]

    def zoom(self, times: int) -> None:
        for _ in range(times):
            cells = self.suspicious_cells()
            if not len(cells):
                return
            left, width = self.x[cells, None], np.diff(self.x)[cells, None]
            self.add(
                np.repeat(self.rows[cells], len(_SUBDIVISIONS)),
                (left + width * _SUBDIVISIONS).ravel(),
            )


def solve_one(
    forward: Forward,
    search: SearchRange,
    goals: Any,
    target: Quantity | list[str],
    landmarks: list[Any],
    effort: Effort,
) -> tuple[Any, list[Any], Callable[[int], str]]:
    """The row and value of each solution, and a function that explains a row with none.

    If the goal is no quantity's value, `target` names the givens that are to hold.
    """
    samples = search.samples(effort.samples)
    scan = _Scan(forward, goals)
    scan.add(np.repeat(np.arange(len(goals)), len(samples)), np.tile(samples, len(goals)))
    for values in landmarks:
        scan.add(np.arange(len(goals)), np.clip(values, *search.ends))
    scan.zoom(effort.zooms)

    # Where the result sits at the goal over a stretch, no one value is the answer.
    on_goal = abs(scan.miss) <= _FLAT * abs(goals[scan.rows])
    wide = np.diff(scan.x) > 1e-4 * np.maximum(abs(scan.x[1:]), abs(scan.x[:-1]))
    flat_rows = scan.rows[:-1][scan.linked & on_goal[1:] & on_goal[:-1] & wide]
    cells = np.flatnonzero(scan.linked & (np.sign(scan.miss[1:]) * np.sign(scan.miss[:-1]) < 0))
    rows, roots = _refined(forward, scan, cells, effort)
    rows, roots = np.r_[rows, scan.rows[on_goal]], np.r_[roots, scan.x[on_goal]]
    order = np.lexsort((roots, rows))
    rows, roots = rows[order], roots[order]
    repeated = np.r_[False, (np.diff(rows) == 0) & (np.diff(roots) <= 1e-6 * abs(roots[1:]))]
    keep = ~repeated[: len(rows)] & ~np.isin(rows, flat_rows)

    def failure(row: int) -> str:
        unknown = search.quantity
        if isinstance(target, list):
            givens = listed(target)
            if row in flat_rows:
                return f"{givens} are not independent: many values of {unknown.name} give them"
            return f"No {unknown.name} was found that gives {givens}"
        result, goal = target.name, in_words(target, goals[row])
        mine = (scan.rows == row) & np.isfinite(scan.result)
        if row in flat_rows:
            low, high = (in_words(unknown, end) for end in scan.x[mine & on_goal][[0, -1]])
            stretch = f"Every {unknown.name} from {low} to {high}"
            return f"{stretch} gives {result} = {goal}, so it fixes none"
        if not mine.any():
            return f"{result} exists for none of the values of {unknown.name} that were tried"
        least, most = scan.result[mine].min(), scan.result[mine].max()
        low, high = (in_words(unknown, end) for end in scan.x[mine][[0, -1]])
        verdict = "it jumps over" if least < goals[row] < most else "none gives"
        return (
            f"At the values of {unknown.name} that were tried, {low} to {high}, {result} runs from "
            f"{in_words(target, least)} to {in_words(target, most)}: {verdict} {goal}"
        )

    return rows[keep], [roots[keep]], failure


def _refined(forward: Forward, scan: _Scan, cells: Any, effort: Effort) -> tuple[Any, Any]:
    """The roots in cells where the sign changes. A jump or a pole changes it too, so verify."""
    rows = scan.rows[cells]
    if not len(cells):
        return rows, np.empty(0)
    goals = scan.goals[rows]
    nearer = np.minimum(abs(scan.miss[cells]), abs(scan.miss[cells + 1]))
    scale = np.where(goals == 0, nearer, abs(goals))

    def mismatch(x: Any) -> Any:
        return np.arcsinh((forward(rows, [x])[0] - goals) / scale)

    roots = find_root(mismatch, scan.x[cells], scan.x[cells + 1], effort.noise)
    verified = abs(mismatch(roots)) <= 10 * effort.accuracy
    return rows[verified], roots[verified]
