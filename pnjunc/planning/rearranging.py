"""A formula solved for one of its arguments, where that appears once and nothing branches.

The formula is called with probes in place of numbers. Each probe knows how to work out its own
value, and the one that holds the unknown also knows how to undo what has been done to it.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import cache
from typing import Any

from pnjunc.physics import elementary
from pnjunc.physics.elementary import NAN, Real, divide, exp, if_positive, log, log1p, power, where
from pnjunc.physics.rounding import net

Arguments = dict[str, Real]
Value = Callable[[Arguments], Real]
Undo = Callable[[Arguments, Real], Real]  # from this probe's value to the unknown's
_Inverse = Callable[[Real, Real], Real]  # from a result and the other operand to this operand


class _CannotBeUndone(Exception):
    pass


def _not_negative(x: Real) -> Real:
    return where(x >= 0, x, NAN)


def _log_less(total: Real, part: Real) -> Real:
    return log(exp(total) - exp(part))


_INVERSES: dict[str, Callable[[Real], Real]] = {
    "exp": log,
    "log": exp,
    "expm1": log1p,
    "log1p": elementary.expm1,
    "sqrt": lambda y: _not_negative(y) ** 2,
    "if_positive": if_positive,
}
# Each operation, and its inverses for the first operand and for the second.
_OPERATIONS: dict[str, tuple[_Inverse, _Inverse | None, _Inverse | None]] = {
    "add": (operator.add, net, net),
    "sub": (operator.sub, operator.add, lambda y, a: net(a, y)),
    "mul": (operator.mul, divide, divide),
    "divide": (divide, operator.mul, lambda y, a: divide(a, y)),
    "power": (
        power,
        lambda y, b: elementary.sqrt(y) if isinstance(b, int) and b == 2 else power(y, 1 / b),
        lambda y, a: divide(log(y), log(a)),
    ),
    "logaddexp": (elementary.logaddexp, _log_less, _log_less),
    "minimum": (elementary.minimum, None, None),
    "maximum": (elementary.maximum, None, None),
}


def _operator(name: str, reflected: bool = False) -> Callable[[_Probe, Any], _Probe]:
    return lambda self, other: self.combine(name, *((other, self) if reflected else (self, other)))


def _branch(*_: Any) -> Any:
    raise _CannotBeUndone


class _Probe:
    def __init__(self, value: Value, undo: Undo | None = None, is_signed: bool = True) -> None:
        self.value, self.undo, self.is_signed = value, undo, is_signed

    __add__, __radd__ = _operator("add"), _operator("add", True)
    __sub__, __rsub__ = _operator("sub"), _operator("sub", True)
    __mul__, __rmul__ = _operator("mul"), _operator("mul", True)
    __truediv__, __rtruediv__ = _operator("divide"), _operator("divide", True)
    __pow__, __rpow__ = _operator("power"), _operator("power", True)
    __lt__ = __le__ = __gt__ = __ge__ = __eq__ = __ne__ = __abs__ = __mod__ = __rmod__ = _branch

    def __neg__(self) -> _Probe:
        return self.combine("sub", 0, self)

    def if_positive(self) -> _Probe:
        return self.apply("if_positive")

    def apply(self, name: str) -> _Probe:
        function, undo = getattr(elementary, name, None), self.undo
        if not function or (undo and name not in _INVERSES):
            raise _CannotBeUndone
        return _Probe(
            lambda known: function(self.value(known)),
            undo and (lambda known, y: undo(known, _INVERSES[name](y))),
            is_signed=name not in ("exp", "sqrt", "if_positive"),
        )

    @staticmethod
    def combine(name: str, first: Any, second: Any) -> _Probe:
        a, b = (each if isinstance(each, _Probe) else _fixed(each) for each in (first, second))
        function, *inverses = _OPERATIONS[name]
        is_signed = name == "sub" or a.is_signed or (b.is_signed and name != "power")
        result = _Probe(lambda known: function(a.value(known), b.value(known)), None, is_signed)
        for own, other, inverse in ((a, b, inverses[0]), (b, a, inverses[1])):
            if own.undo:
                # A power of what may be negative has two roots, which only a search would report.
                if other.undo or not inverse or (name == "power" and own is a and a.is_signed):
                    raise _CannotBeUndone
                result.undo = _undoing(own.undo, inverse, other.value)
        return result


def _fixed(number: Any) -> _Probe:
    return _Probe(lambda known: number, is_signed=number < 0)


def _undoing(undo: Undo, inverse: _Inverse, other: Value) -> Undo:
    return lambda known, y: undo(known, inverse(y, other(known)))


@cache
def rearranged(
    function: Callable[..., Real],
    unknown: str,
    signs: tuple[tuple[str, bool], ...],
    fixed: tuple[tuple[str, float], ...],
) -> Undo | None:
    """From the other arguments and the formula's value to one argument, if that can be done.

    `signs` says of each argument that varies whether it may be negative.
    """
    probes = {name: _Probe(operator.itemgetter(name), None, is_signed) for name, is_signed in signs}
    probes[unknown].undo = lambda known, y: y
    try:
        return getattr(function(**dict(fixed), **probes), "undo", None)
    except _CannotBeUndone:
        return None
