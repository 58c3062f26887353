"""What a person's table holds, whichever way it is then drawn."""

from collections.abc import Iterable
from itertools import chain
from typing import Any

from pnjunc.output.caption import Caption, caption
from pnjunc.output.grid import ROWS_KEPT_AT_EACH_END, Grid, cell, distinct_cells, scale
from pnjunc.physics.elementary import everywhere, is_array
from pnjunc.quantities.display import in_words
from pnjunc.quantities.usual import REDUNDANT
from pnjunc.solving.calculation import Block, Calculation
from pnjunc.solving.evaluation import is_missing
from pnjunc.solving.problem import Column


def _repeats(calculation: Calculation, name: str) -> bool:
    """Whether a result is a zero for want of a bias, or equals one that is shown or given."""
    strategy, values, _ = calculation.first
    if name in calculation.problem.targets or not calculation.first.has(name):
        return False
    twin = REDUNDANT.get(name, "")
    listed = twin in (*calculation.results, *calculation.inputs) and calculation.first.has(twin)
    if listed and everywhere(abs(values[name] - values[twin]) <= 1e-9 * abs(values[name])):
        return True
    return strategy.is_idle_zero(name) and everywhere(values[name] == 0)


def _single_columns(calculation: Calculation, everything: bool) -> list[Column]:
    """The answer first, then what else has something to say."""
    problem, (strategy, values, _) = calculation.problem, calculation.first
    if problem.wanted:
        return problem.wanted
    has = calculation.first.has
    twins = (
        REDUNDANT.get(name, name) if _repeats(calculation, name) else name for name in strategy.main
    )
    main = [name for name in twins if name in calculation.results]
    names = list(dict.fromkeys([*main, *strategy.found, *calculation.results]))
    if strategy.plan.kind.along_x or problem.command.own_statements:
        names = calculation.results
    telling = [
        name
        for name in names
        if name not in calculation.inputs and not (name == "bias" and "vr" in calculation.inputs)
        if not _repeats(calculation, name)
        if not (name in strategy.quiet and not (has(name) and not values.gaps(name)))
    ]
    passed = [column for column in calculation.columns if column.passed_through]
    return passed + list(map(problem.column, names if everything or not telling else telling))


def single_grid(calculation: Calculation, columns: list[Column], block: Block, digits: int) -> Grid:
    rows = []
    for column in columns:
        value = block.values[column.name]
        value = column.converted(value.tolist()[0] if is_array(value) else value)
        size, unit = scale(column, [value], digits)
        label = "" if column.passed_through else column.quantity.description
        if column.numeric and column.quantity.kind == "count" and not is_missing(value):
            value = f"{value:.0f}"
        if column.key in calculation.first.strategy.found:
            label += " (found)"
        rows.append(
            [label, column.name, cell(value, size, digits), "" if is_missing(value) else unit]
        )
    return Grid(["Quantity", "Name", "Value", "Unit"], [], rows, [False, False, True, False])


def _sweep_columns(calculation: Calculation, everything: bool) -> tuple[list[Column], list[str]]:
    """The columns, and the results that are the same in every row."""
    problem, strategies = calculation.problem, calculation.strategies
    if problem.wanted or everything:
        return calculation.columns, []
    row_choices = [name for group in problem.rows.groups for name in group.choices]
    varying = [*row_choices, *problem.rows.columns, *problem.sweeps, *problem.targets]
    results = [name for each in strategies for name in (*each.found, *each.headline)]
    steady = []
    if len(strategies) == 1:
        (only,) = strategies
        results = [
            name for name in results if not _repeats(calculation, name) or name in only.main[:1]
        ]
        searched = [*only.found] if calculation.first.case.size > problem.size else []
        changes = [
            name
            for name in results
            if calculation.varies(name, only) or not only.plan.ancestors(name).isdisjoint(searched)
        ]
        steady = [name for name in dict.fromkeys(results) if changes and name not in changes]
    names = [name for name in dict.fromkeys([*varying, *results]) if name in calculation.names]
    passed = [column for column in calculation.columns if column.passed_through]
    shown = [problem.column(name) for name in names if name not in steady]
    return passed + shown, [name for name in steady if name not in problem.inputs]


def sweep_grid(
    calculation: Calculation,
    columns: list[Column],
    blocks: Iterable[Block],
    digits: int,
    most_rows: int,
) -> tuple[Grid, int]:
    """A column for each swept input and main result, and how many rows were left out."""
    kept: list[list[Any]] = [[] for _ in columns]
    total = 0
    for block in blocks:
        total += block.size
        for column, cells in zip(columns, kept, strict=True):
            value = column.converted(block.values[column.name])
            ends = total > most_rows and block.size > 2 * ROWS_KEPT_AT_EACH_END
            if not is_array(value):
                cells += [value] * (2 * ROWS_KEPT_AT_EACH_END if ends else block.size)
            elif ends:
                cells += (
                    value[:ROWS_KEPT_AT_EACH_END].tolist() + value[-ROWS_KEPT_AT_EACH_END:].tolist()
                )
            else:
                cells += value.tolist()
            if total > most_rows:
                del cells[ROWS_KEPT_AT_EACH_END:-ROWS_KEPT_AT_EACH_END]
    scales = [scale(column, cells, digits) for column, cells in zip(columns, kept, strict=True)]
    texts = [
        distinct_cells(cells, size, digits, column.name in calculation.problem.sweeps)
        for column, cells, (size, _) in zip(columns, kept, scales, strict=True)
    ]
    rows = [list(row) for row in zip(*texts, strict=True)]
    left_out = total - len(rows)
    headers = [column.name for column in columns]
    grid = Grid(headers, [unit for _, unit in scales], rows, [c.numeric for c in columns])
    return grid.with_gap(left_out), left_out


def tabulated(
    calculation: Calculation, blocks: Iterable[Block], digits: int, most_rows: int, everything: bool
) -> tuple[Grid, Caption]:
    remaining = iter(blocks)
    first, notes = next(remaining), []
    steady: list[str] = []
    problem, left_out = calculation.problem, 0
    blocks = chain([first], remaining)
    compares = "model" in problem.sweeps
    if compares and any(strategy.found for strategy in calculation.strategies):
        blocks = list(blocks)  # a point with several solutions has rows that do not pair up
        compares = sum(block.size for block in blocks) == problem.size
    if compares:
        from pnjunc.output.comparison import comparison

        is_single = problem.size == problem.sweeps["model"].size
        columns = (
            _single_columns(calculation, everything)
            if is_single
            else _sweep_columns(calculation, everything)[0]
        )
        grid, columns, left_out = comparison(calculation, columns, blocks, digits, most_rows)
        what = columns[0].name if len(columns) == 1 else "each result"
        notes.append(f"This is {what} by each model, and its difference from the last.")
    elif problem.size == 1 and first.size == 1:
        columns = _single_columns(calculation, everything)
        grid = single_grid(calculation, columns, first, digits)
    else:
        columns, steady = _sweep_columns(calculation, everything)
        grid, left_out = sweep_grid(calculation, columns, blocks, digits, most_rows)
    if left_out:
        notes.append(
            f"{left_out:,} rows are not shown: --csv gives them all, and --plot draws them."
        )
    if steady:
        point, described = calculation.first.values.at(0), problem.described
        facts = ", ".join(f"{n} = {in_words(described(n), point[n], digits)}" for n in steady)
        notes.append(f"In every row: {facts}.")
    shown = [column.key for column in columns if not column.passed_through]
    foot = caption(calculation, digits, shown + steady)
    return grid, foot._replace(notes=notes + foot.notes)
