"""Which columns of a measurement are a curve's voltage and its response."""

import re
from typing import Any

import numpy as np

from pnjunc.errors import Refusal, about, quoted
from pnjunc.files.blocks import Block, is_number, number_in
from pnjunc.files.roles import (
    CURRENT,
    INVERSE_SQUARE,
    LOGARITHM,
    VOLTAGE,
    Column,
    Role,
    is_incidental,
    read_columns,
)
from pnjunc.files.table import Table, bare_unit
from pnjunc.parsing.values import Warn

Pair = tuple[Column, Column]
SUPPLY = re.compile(r"(?i)suppl|source|src|total|applied|(?<![a-z])[vu]?(?:in|s|cc|set)(?![a-z])")
RESISTOR = re.compile(r"(?i)(?<![a-z])[vu]?res|sense|shunt|(?<![a-z])[vu]?r(?![a-z])")
_DIODE = re.compile(
    r"(?i)(?<!photo)(?:diod|detector)|anode|meas|dut|(?<![a-z])(?:v?led|[vu]?[df](?![a-z]))"
)
_SET_POINT = re.compile(r"(?i)nominal|control|target|program")
_MAGNITUDE = re.compile(r"(?i)\||abs(?![a-z]{2})")


def called(column: Column, table: Table) -> str:
    header = table.headers[column.position]
    return f"column {column.position + 1}" + (f" ({quoted(header)})" if header else "")


def _chosen(columns: list[Column], word: str, table: Table) -> Column:
    headers = [header.lower() for header in table.headers]
    name, _, unit = (part.strip() for part in word.partition(":"))
    if word.strip().lower() in headers:
        name, unit = word.strip(), ""
    if name.isascii() and name.isdigit() and len(name) < 6:
        matches = columns[int(name) - 1 : int(name)] if int(name) else []
    else:
        matches = [c for c in columns if name.lower() in (c.name.lower(), headers[c.position])]
    if not matches or not name:
        known = ", ".join(f"{n} {header}".strip() for n, header in enumerate(table.headers[:12], 1))
        raise Refusal(f"there is no column {quoted(name)}. The columns are {known}.")
    if len(matches) > 1:
        positions = ", ".join(str(match.position + 1) for match in matches)
        raise Refusal(f"{quoted(name)} heads columns {positions}: give positions, not names.")
    return matches[0]._replace(unit=bare_unit(unit) or matches[0].unit)


def named_pair(block: Block, role: Role, text: str) -> Pair:
    with about("--columns"):
        words = text.split(",")
        if len(words) != 2:
            raise Refusal(f"give two, the voltage and the {role.noun}, with a comma between.")
        voltage, response = (
            _chosen(read_columns(block, each), word, block.table)
            for each, word in zip((VOLTAGE, role), words, strict=True)
        )
        if voltage.position == response.position:
            raise Refusal("the two columns must differ.")
    return voltage, response


def _varying(table: Table) -> list[int]:
    """The columns of numbers, without those that stay the same if two others are left."""
    sample = table.rows[:: len(table.rows) // 500 + 1]
    numbers = [set(filter(is_number, cells)) for cells in zip(*sample, strict=True)]
    varying = [n for n, cells in enumerate(numbers) if len(cells) > 1]
    numeric = varying if len(varying) > 1 else [n for n, cells in enumerate(numbers) if cells]
    if len(numeric) < 2:
        raise Refusal(f"a curve needs two columns of numbers, and the file has {len(numeric)}.")
    return numeric


def _sample(table: Table, column: Column) -> Any:
    rows = table.rows[:: len(table.rows) // 500 + 1]
    return np.array([number_in(row[column.position])[0] for row in rows])


def _unevenness(table: Table, column: Column) -> float:
    """The largest value over a typical one, which is far greater for a diode's current."""
    sizes = sorted(size for size in abs(_sample(table, column)).tolist() if size > 0)
    return float(sizes[-1] / sizes[len(sizes) // 2]) if sizes else 1.0


def _across_diode(table: Table, voltages: list[Column], current: Column) -> Column:
    """The first voltage that follows the current's logarithm about as well as any does."""
    size = abs(_sample(table, current))
    conducts = size > 0.01 * size[size > 0].max(initial=0)

    def straightness(voltage: Column) -> float:
        volts = abs(_sample(table, voltage))
        used = conducts & np.isfinite(volts)
        with np.errstate(all="ignore"):
            r = np.corrcoef(volts[used], np.log(size[used]))[0, 1] if used.sum() > 3 else 0.0
        return float(np.nan_to_num(r))

    scores = list(map(straightness, voltages))
    return next(v for v, score in zip(voltages, scores, strict=True) if score > max(scores) - 0.02)


def _is_steady(table: Table, column: Column) -> bool:
    values = [value for value in _sample(table, column).tolist() if abs(value) < np.inf]
    return not values or max(values) - min(values) < 0.01 * abs(values[0])


def _best(columns: list[Column]) -> list[Column]:
    """The surest columns. One that was worked out from another is no second curve."""
    best = max((column.rank for column in columns), default=0)
    likely = [column for column in columns if best and column.rank == best]
    for derived in (LOGARITHM, _MAGNITUDE, INVERSE_SQUARE):
        likely = [column for column in likely if not derived.match(column.name)] or likely
    return likely


def _own(voltages: list[Column], responses: list[Column]) -> list[Column]:
    """Without the source's voltages, unless each stands beside a response of its own."""
    order = [c in voltages for c in sorted(voltages + responses)]
    if len(voltages) == len(responses) and len(set(order[::2])) == 1:
        return voltages
    own = [c for c in voltages if not (SUPPLY.search(c.name) or _SET_POINT.search(c.name))]
    return [c for c in voltages if c in own or _DIODE.search(c.name)] or voltages


def _unclear(
    table: Table, role: Role, free: list[Column], voltages: list[Column], responses: list[Column]
) -> str:
    """Advice that names the likeliest pair."""
    if role is CURRENT and free:
        uneven = [_unevenness(table, column) for column in free]
        clear = [c for c, size in zip(free, uneven, strict=True) if size >= max(uneven) > 3]
        if not voltages and (current := (responses or clear)[:1]):
            others = [column for column in free if column.position != current[0].position]
            voltages, responses = [_across_diode(table, others or free, current[0])], current
    rest = [column.position + 1 for column in free] + [n + 1 for n in _varying(table)]
    first = voltages[0].position + 1 if voltages else rest[0]
    second = responses[0].position + 1 if responses else next(n for n in rest if n != first)
    return f"--columns {first},{second}"


def _sensed(voltages: list[Column]) -> list[Column]:
    """Among several voltages, the resistor's, or else the supply's."""
    rest = [column for column in voltages if not _DIODE.search(column.name)]
    named = [[c for c in rest if pattern.search(c.name)] for pattern in (RESISTOR, SUPPLY)]
    return (named[0] or named[1])[:1]


def likely_pairs(block: Block, role: Role, each: bool, warn: Warn) -> list[Pair]:
    """A pair for each curve that stands side by side. Any guess is announced.

    A `role` of voltage is that across a resistor in series. With `each`, all the columns beside
    a voltage are curves, whatever their names.
    """
    table = block.table
    numeric = _varying(table)
    both = [[c for c in read_columns(block, r) if c.position in numeric] for r in (VOLTAGE, role)]
    responses = _sensed(both[1]) if role is VOLTAGE else _best(both[1])
    taken = {column.position for column in responses}
    others = [column for column in both[0] if column.position not in taken]
    named = _best([column for column in others if not _is_steady(table, column)]) or _best(others)
    # The device's own voltage may have only a symbol, beside the source's `Bias (V)`.
    if role is not VOLTAGE and all(c in responses for c in both[1] if c.rank > 3):
        device = [c for c in others if c.rank > 3 and _DIODE.search(c.name) and c not in named]
        named += device if len(named) == len(responses) == 1 else []
    voltages = _own(named, responses)
    sure = len(named) == 1 and bool(responses)
    if len(voltages) == len(responses) > 1:
        return list(zip(voltages, responses, strict=True))
    voltages = [column for column in voltages if _DIODE.search(column.name)] or voltages
    if role is CURRENT and responses and len(voltages) > 1:
        voltages = [_across_diode(table, voltages, responses[0])]
    if not (voltages and responses):
        taken |= {column.position for column in voltages[:1]}
        free = [n for n, column in enumerate(both[0]) if column.position not in taken]
        wanted = 2 - bool(voltages) - bool(responses)
        if len(free) > wanted:
            free = [n for n in free if not is_incidental(both[0][n].name)] or free
        if each and voltages and free:
            return [(voltages[0], both[1][n]) for n in free]
        if len(free) != wanted:
            advice = _unclear(table, role, [both[0][n] for n in free], voltages, responses)
            if voltages:
                advice += " (or --by pair fits each against the voltage)"
            elif role is CURRENT and not responses:
                advice += " (if the second is a resistor's voltage, add --r-sense)"
            raise Refusal(
                f"it is not clear which of {len(numeric)} numeric columns are the voltage and the "
                f"{role.noun}: give them by name or position, as in {advice}"
            )
        if wanted == 2 and role is CURRENT:
            uneven = [_unevenness(table, both[0][n]) for n in free]
            free = free[::-1] if uneven[0] > 5 * uneven[1] else free
        voltages = voltages or [both[0][free.pop(0)]]
        responses = responses or [both[1][free.pop(0)]]
    # Of several terminals' currents, that of the terminal whose voltage it is: IN for VN.
    terminal = re.sub("[vu]", "", voltages[0].name.lower(), count=1)
    responses.sort(
        key=lambda c: re.sub(f"[{role.letters}]", "", c.name.lower(), count=1) != terminal
    )
    if not sure:
        noun = "resistor's voltage" if role is VOLTAGE else role.noun
        warn(
            f"{called(voltages[0], table)} is taken as the voltage and "
            f"{called(responses[0], table)} as the {noun}. --columns chooses others."
        )
    return [(voltages[0], response) for response in responses]
