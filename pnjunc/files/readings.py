"""The numbers of one pair of columns, in volts and in amperes or farads."""

import re
from collections.abc import Collection
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from pnjunc.errors import Refusal, quoted
from pnjunc.files.blocks import NO_READING, Block
from pnjunc.files.cells import Marks, NumberReader
from pnjunc.files.labels import Label
from pnjunc.files.pairs import RESISTOR, SUPPLY, Pair, called
from pnjunc.files.roles import (
    CAPACITANCE,
    CURRENT,
    INVERSE_SQUARE,
    LOGARITHM,
    VOLTAGE,
    Column,
    Role,
    measures,
    mentioned_unit,
    read_columns,
)
from pnjunc.files.table import Table, is_unit_of, line_list
from pnjunc.parsing.units import conversion
from pnjunc.parsing.values import Warn
from pnjunc.quantities import QUANTITIES


class Measured(NamedTuple):
    voltage: Any
    response: Any
    per_area: bool = False
    columns_for_unit: str = ""  # the --columns to add a unit to, if the response has none
    labels: tuple[Label, ...] = ()
    lines: Any = None
    origin: str = ""  # which columns were read, and in which units


class Request(NamedTuple):
    role: Role
    columns: str | None = None
    selectors: Collection[str] = ()  # the names after --where and --by
    given: Collection[str] = ()  # the conditions that the user has stated
    r_sense: float | None = None


def _from_inverse_square(inverse: Any, column: Column) -> tuple[Any, bool]:
    """The capacitance, from a column of 1/C² whose unit is named after that of C."""
    unit = re.fullmatch(
        r"(?:1 ?/ ?|(cm\^?4) ?/? ?)?\(?([munpf]?F)\)?(?:\^?\(?-?2\)?)?( ?cm\^?4)?",
        column.unit or "F",
    )
    if not unit:
        raise Refusal(f"{quoted(column.unit)} is no unit of 1/C², such as F^-2, pF^-2 or cm^4/F^2.")
    size = conversion(unit[2], QUANTITIES["cj"])[0]
    return size / np.sqrt(np.where(inverse > 0, inverse, np.inf)), bool(unit[1] or unit[3])


def read_pair(
    table: Table, pair: Pair, request: Request, decimal: str | None, warn: Warn
) -> tuple[list[int], Measured]:
    """The rows that have both numbers, and the numbers."""
    voltage, response = pair
    role = request.role
    cells = list(zip(*(table.column(column.position) for column in pair), strict=True))
    kept = [n for n, both in enumerate(cells) if not any(map(NO_READING.fullmatch, both))]
    if not kept:
        raise Refusal("the chosen columns hold no numbers.")
    if unread := sorted({n for n, both in enumerate(cells) if any(both)} - set(kept)):
        warn(f"rows with no reading are left out ({line_list([table.lines[n] for n in unread])}).")
    marks = Marks(decimal)
    marks.look_at([cell for n in kept for cell in cells[n]])
    reader = NumberReader(table.headers, [table.lines[n] for n in kept], marks)

    def numbers(column: Column, name: str) -> Any:
        texts = [table.rows[n][column.position] for n in kept]
        return reader.numbers(texts, column.position, QUANTITIES[name], column.unit)

    volts = numbers(voltage, "bias")
    unit = response.unit or response.cell_unit
    name = response.name.lower()
    per_area = measures(unit, role) is QUANTITIES[role.quantities[1]] or (
        not unit and (name == role.quantities[1] or "density" in name)
    )
    noun = role.noun
    if request.r_sense is not None:
        values = numbers(response, "bias")
        unit, per_area, noun = unit or "V", False, "resistor's voltage"
        if SUPPLY.search(name) and not RESISTOR.search(name):
            values, noun = values - volts, "voltage across diode and resistor"
        elif SUPPLY.search(voltage.name):
            volts, noun = volts - values, "resistor's share of it"
        values = values / request.r_sense
    elif role is CAPACITANCE and INVERSE_SQUARE.match(response.name):
        inverse = numbers(response._replace(unit=""), "m")
        (values, per_area), noun = _from_inverse_square(inverse, response), "1/C²"
    elif role is CURRENT and measures(unit, VOLTAGE):
        raise Refusal(
            f"{called(response, table)} is a voltage. If it is that across a resistor in series, "
            "give its resistance, as in --r-sense 1k"
        )
    else:
        values = numbers(response, role.quantities[per_area])
    if re.fullmatch(r"v_?r|.*reverse.*", voltage.name.lower()) and request.r_sense is None:
        volts = -np.abs(volts) if (volts <= 0).all() else -volts
    stated = bool(unit) or cells[kept[0]][1][-1].isalpha()
    taken = QUANTITIES[role.quantities[per_area]].unit + "^-2" * (noun == "1/C²")
    origin = (
        f"the voltage in {voltage.unit or voltage.cell_unit or 'V'} from {called(voltage, table)}, "
        f"and the {noun} in {unit or taken} from {called(response, table)}"
    )
    first = f"{voltage.position + 1}" + f":{voltage.unit}" * (voltage.unit not in ("", "V"))
    advice = "" if stated else f"{first},{response.position + 1}"
    return kept, Measured(volts, values, per_area, advice, origin=origin)


def check_units(block: Block, pair: Pair, role: Role, warn: Warn) -> None:
    """Refuse a unit that is not understood, and point out one that stands only in the text."""
    # Advice keeps a unit that was typed for the other column, or it would go round in a circle.
    typed = [
        f"{c.position + 1}" + f":{c.unit}" * (c.unit != read_columns(block, r)[c.position].unit)
        for c, r in zip(pair, (VOLTAGE, role), strict=True)
    ]
    for index, (column, each) in enumerate(zip(pair, (VOLTAGE, role), strict=True)):

        def advice(unit: str, index: int = index) -> str:
            words = [*typed]
            words[index] = f"{pair[index].position + 1}:{unit}"
            return f"If it is in {unit}, give --columns {','.join(words)}"

        name = called(column, block.table)
        if LOGARITHM.match(column.name):
            raise Refusal(f"{name} is a logarithm, and a fit needs the {each.noun} itself.")
        if not (column.unit or column.cell_unit):
            said = ((n, mentioned_unit(line, each)) for n, line in block.remarks.items())
            for number, unit in islice(((n, unit) for n, unit in said if unit), 1):
                warn(f"{name} has no unit, though line {number} names one. {advice(unit)}")
        elif not INVERSE_SQUARE.match(column.name) and not any(
            is_unit_of(column.unit or column.cell_unit, QUANTITIES[quantity])
            for quantity in (*each.quantities, *["bias"] * (each is CURRENT))
        ):
            usual = "pF" if each is CAPACITANCE else "V" if each is VOLTAGE else "mA"
            cause = f"{quoted(column.unit)} is no unit of {each.noun}"
            raise Refusal(f"{name}: {cause}. {advice(usual)}")
