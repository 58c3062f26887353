"""The rows that a picture shows: thinned, and sorted into families of curves."""

from math import prod
from typing import Any

import numpy as np

from pnjunc.errors import Refusal
from pnjunc.parsing.sweeps import listed_values
from pnjunc.quantities.display import in_words
from pnjunc.quantities.usual import rival_of
from pnjunc.solving.calculation import Calculation, joined
from pnjunc.solving.problem import INDICES, SAMPLE, Column, Problem

_MOST_POINTS = 1501  # more than a page can resolve
_MOST_FAMILIES = 12
_HARD_TO_SEE = 0.05  # the depleted share of a picture below which it gets a close-up
_CLOSE_UP_POINTS = 201


def _axes(problem: Problem) -> tuple[str, list[str]]:
    """What runs along x, and what makes a family of curves."""
    sweeps = {"x" if n == SAMPLE else n: s for n, s in problem.sweeps.items()}
    from_rows = [
        name
        for name, values in problem.rows.columns.items()
        if name not in INDICES and np.ptp(values[np.isfinite(values)]) > 0
    ]
    choices = [
        n for n in problem.inputs if len({g.choices.get(n) for g in problem.rows.groups}) > 1
    ]
    choices += [name for name in sweeps if not problem.described(name).numeric]
    sweeps = {name: sweep for name, sweep in sweeps.items() if name not in choices}
    if sweeps:
        along = "x" if "x" in sweeps else max(reversed(sweeps), key=lambda name: sweeps[name].size)
        return along, [*choices, *from_rows, *(name for name in sweeps if name != along)]
    if not from_rows:
        raise Refusal("a plot needs a sweep: give an input a range, such as --bias -5:0.")
    along = max(from_rows, key=lambda name: len(np.unique(problem.rows.columns[name])))
    few = [
        n
        for n in from_rows
        if n != along and 2 * len(np.unique(problem.rows.columns[n])) <= problem.rows.size
    ]
    return along, choices + few


def _gathered(problem: Problem) -> tuple[Calculation, dict[str, Any]]:
    calculation = Calculation(problem)
    blocks = list(calculation.blocks())
    return calculation, {c.name: c.converted(joined(blocks, c.name)) for c in problem.wanted}


def _stated(column: Column, value: Any) -> str:
    return (
        value
        if isinstance(value, str)
        else f"{column.name} = {in_words(column.quantity, value, 5)}"
    )


def _usual_curves(calculation: Calculation) -> list[str]:
    """What was found, or else the first of the command's groups whose leader changes."""
    strategy = calculation.strategy
    if strategy.plan.kind.along_x:
        return strategy.headline[1:]
    usual = {*strategy.command.results} - {*strategy.request.solve}
    if found := [n for n in strategy.found if n not in usual and calculation.varies(n, strategy)]:
        return found
    worked = [name for name in calculation.results if name not in calculation.problem.inputs]
    for leader, *others in (*strategy.command.plotted, *zip(strategy.main)):
        given = rival_of(leader) in calculation.problem.inputs
        is_news = leader in worked and not given and not strategy.is_idle_zero(leader)
        if is_news and calculation.varies(leader, strategy):
            parts = () if "model" in calculation.varying else others
            return [leader, *(name for name in parts if name in worked)]
    return (strategy.main or calculation.results)[:1]


def _families(values: dict[str, Any], columns: list[Column], size: int) -> dict[str, Any]:
    """The rows of each curve, by its label."""
    keys = list(zip(*(values[c.name].tolist() for c in columns), strict=True)) or [()] * size
    labels = {key: ", ".join(map(_stated, columns, key)) for key in set(keys)}
    by_row = np.array([labels[key] for key in keys])
    return {label: np.flatnonzero(by_row == label) for label in dict.fromkeys(by_row.tolist())}


class PlotData:
    def __init__(self, calculation: Calculation, along: str | None) -> None:
        problem = calculation.problem.thinned(_MOST_POINTS)
        self.along, family = (along, []) if along else _axes(problem)
        others = (sweep.size for name, sweep in problem.sweeps.items() if name in family)
        _refuse_crowd(prod(others))
        chosen = {column.name: column for column in problem.wanted}
        asked = [c for c in problem.wanted if c.name not in (self.along, *family) and c.numeric]
        usual = _usual_curves(calculation)
        self.curves = asked or [Column.of(n) for n in dict.fromkeys(usual) if n != self.along]
        self.x_column = chosen.get(self.along) or problem.column(self.along)
        self.is_contact = calculation.strategy.plan.available("ef_metal")
        edges = [] if self.along != "x" else ["edge_n"] if self.is_contact else ["edge_p", "edge_n"]
        # What is found stays the same, whichever columns are drawn.
        problem.checked = [*problem.asked, *calculation.strategy.found]
        problem.wanted = [
            *map(problem.column, family + edges + ["ef_metal"] * self.is_contact),
            self.x_column,
            *self.curves,
        ]
        self.calculation, self.values = _gathered(problem)
        self.compares_models = family == ["model"]
        self.close_up = self._close_up(edges) if SAMPLE in problem.given else None
        ends = {"wp", "wn"}.intersection(problem.inputs) | {*family} & {
            "thickness_p",
            "thickness_n",
        }
        if SAMPLE in problem.given and (self.close_up or family) and not (family and ends):
            # Each curve has its own default range: draw them all over the widest.
            del problem.given[SAMPLE]
            close = np.linspace(*self.close_up, _CLOSE_UP_POINTS) if self.close_up else ()
            shared = np.union1d(self.x[np.isfinite(self.x)], close) * self.x_column.scale
            problem.given["x"] = listed_values(shared)
            self.calculation, self.values = _gathered(problem)
        self.families = _families(self.values, list(map(problem.column, family)), len(self.x))
        _refuse_crowd(len(self.families))
        self.scattered = not problem.sweeps or len(self.x) > problem.size
        self.edges = {
            label: [self.values[name][rows[0]] for name in edges]
            for label, rows in self.families.items()
        }

    def _close_up(self, edges: list[str]) -> tuple[float, float] | None:
        """The stretch around the depletion region, if the whole picture hides that."""
        places = np.concatenate([[0.0] * self.is_contact, *(self.values[name] for name in edges)])
        places = self.x_column.converted(places[np.isfinite(places)])
        first, last = np.nanmin(self.x), np.nanmax(self.x)
        if not len(places) or not 0 < (width := np.ptp(places)) < _HARD_TO_SEE * (last - first):
            return None
        return max(places.min() - width / 2, first), min(places.max() + width / 2, last)

    @property
    def x(self) -> Any:
        return self.values[self.along]


def _refuse_crowd(curves: int) -> None:
    if curves > _MOST_FAMILIES:
        raise Refusal(
            f"that is {curves} curves, and a plot takes {_MOST_FAMILIES}: give the second sweep "
            "fewer points."
        )
