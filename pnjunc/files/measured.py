"""The readings of a measurement's file, with whatever tells its curves apart."""

from collections.abc import Collection
from functools import cache
from os import PathLike

import numpy as np

from pnjunc.errors import Refusal, listed, quoted
from pnjunc.files.blocks import Block, find_block, has_table, is_number
from pnjunc.files.decoding import open_text
from pnjunc.files.labels import PAIR, column_labels, stated_labels
from pnjunc.files.logs import find_log
from pnjunc.files.pairs import called, likely_pairs, named_pair
from pnjunc.files.readings import Measured, Request, check_units, read_pair
from pnjunc.files.roles import (
    VOLTAGE,
    Role,
    read_header,
    with_units_joined,
)
from pnjunc.files.source import Reading
from pnjunc.files.table import Table, bare_unit, header_readings
from pnjunc.parsing.values import Warn
from pnjunc.quantities import find_quantity, option

_NARROW = {code + 0xFEE0: code for code in range(0x21, 0x7F)}  # from full-width characters
_CONDITIONS = {"material", "area", "diameter", "eps_r", "book", "intensity"}


def _block(
    path: str | PathLike[str], role: Role, reading: Reading, warn: Warn
) -> tuple[Block, str | None]:
    @cache
    def is_name(cell: str) -> bool:
        columns = [read_header(cell, each) for each in (VOLTAGE, role)]
        only_a_unit = len(cell) > 1 and any(c.unit == bare_unit(cell) for c in columns)
        return not only_a_unit and not is_number(cell) and any(c.rank for c in columns)

    with open_text(path, reading, warn, has_table) as text:
        lines = [line if line.isascii() else line.translate(_NARROW) for line in text.lines]
    if not any(map(str.strip, lines)):
        raise Refusal("the file is empty.")
    doubts: list[str] = []
    block, log = find_block(lines, text.delimiter, is_name, doubts.append), find_log(lines)
    if log and (not block or 2 * len(log.table.rows) > len(block.table.rows)):
        block, doubts = log, []
    if block is None:
        raise Refusal(
            "there are no two columns of numbers. If the separator is unusual, give --delimiter."
        )
    for doubt in doubts:
        warn(doubt)
    return with_units_joined(block), text.sheet


def _warn_of_conditions(table: Table, given: Collection[str], warn: Warn) -> None:
    names = (name for header in table.headers for name, _, _ in header_readings(header))
    conditions = {q.name for name in names if len(name) > 1 and (q := find_quantity(name))}
    if unread := sorted(conditions & _CONDITIONS - set(given)):
        warn(
            f"the file has a column for {listed(unread)}, which a fit does not read: "
            f"give {listed(map(option, unread))}."
        )


def read_measured(
    path: str | PathLike[str], request: Request, reading: Reading, warn: Warn
) -> Measured:
    block, sheet = _block(path, request.role, reading, warn)
    table = block.table
    role = request.role if request.r_sense is None else VOLTAGE
    guesses: list[str] = []
    try:
        side_by_side = likely_pairs(block, role, PAIR in request.selectors, guesses.append)
    except Refusal:
        if request.columns is None:
            raise
        side_by_side = []
    pairs = side_by_side
    if request.columns is not None:
        pairs, guesses = [named_pair(block, role, request.columns)], []
    curves = {column.position for pair in pairs for column in pair}
    labels = column_labels(block, curves)
    if len(pairs) > 1 and all(any(c.is_called(n) for c in labels) for n in request.selectors):
        other = ",".join(str(column.position + 1) for column in pairs[1])
        guesses.append(
            f"the file has {len(pairs)} curves side by side, and {called(pairs[0][1], table)} is "
            f"taken: --columns {other} takes the next, and --by pair fits each."
        )
        pairs = pairs[:1]
    check_units(block, pairs[0], role, warn)
    read = [read_pair(table, pair, request, reading.decimal, warn) for pair in pairs]
    for guess in guesses:
        warn(guess)
    _warn_of_conditions(table, request.given, warn)
    kept, parts = [rows for rows, _ in read], [part for _, part in read]
    if len({part.per_area for part in parts}) > 1:
        raise Refusal("only some of the curves are per area: choose one with --columns.")
    rows = np.concatenate(kept)
    pair_of = np.repeat(np.arange(len(pairs)), list(map(len, kept)))
    stated = stated_labels(block, pairs, side_by_side, pair_of, rows)
    origin = parts[0].origin + f", and likewise {len(pairs) - 1} more pairs" * (len(pairs) > 1)
    return parts[0]._replace(
        voltage=np.concatenate([part.voltage for part in parts]),
        response=np.concatenate([part.response for part in parts]),
        labels=(*(label.at(rows) for label in labels), *stated),
        lines=np.array(table.lines)[rows],
        origin=origin + f", on the sheet {quoted(sheet or '')}" * bool(sheet),
    )
