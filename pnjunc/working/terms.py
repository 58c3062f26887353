"""Arithmetic that remembers itself.

Calling a formula with terms in place of numbers gives its expression, so the worked solution is
never written a second time. Formulas that work in logarithms fold back into the books' products.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

from pnjunc.physics import elementary, trigonometry
from pnjunc.physics.elementary import INFINITY

_OPERATIONS: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": elementary.divide,
    "^": elementary.power,
    "neg": operator.neg,
    "abs": abs,
    "min": elementary.minimum,
    "max": elementary.maximum,
    "ln": elementary.log,
    "exp": elementary.exp,
    "sqrt": elementary.sqrt,
    "sinh": elementary.sinh,
    "tanh": elementary.tanh,
    "sin": trigonometry.sin,
    "cos": trigonometry.cos,
    "asin": trigonometry.asin,
}


def _operator(symbol: str, reflected: bool = False) -> Callable[[Term, Any], Any]:
    return lambda self, other: _join(symbol, *((other, self) if reflected else (self, other)))


def _comparison(compare: Callable[[float, float], bool]) -> Callable[[Term, Any], bool]:
    return lambda self, other: compare(self.value, value_of(other))


class Term:
    """A named value (operation "name") or an operation on terms and plain numbers."""

    def __init__(self, operation: str, operands: tuple[Any, ...], value: float) -> None:
        self.operation, self.operands, self.value = operation, operands, value

    __add__, __radd__ = _operator("+"), _operator("+", True)
    __sub__, __rsub__ = _operator("-"), _operator("-", True)
    __mul__, __rmul__ = _operator("*"), _operator("*", True)
    __truediv__, __rtruediv__ = _operator("/"), _operator("/", True)
    __pow__, __rpow__ = _operator("^"), _operator("^", True)
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)

    def __neg__(self) -> Any:
        return self.operands[0] if self.operation == "neg" else _node("neg", self)

    def __abs__(self) -> Term:
        return _node("abs", self)

    def apply(self, function: str) -> Any:
        match function:
            case "exp":
                return _exp(self)
            case "expm1":
                return _exp(self) - 1
            case "log":
                return _node("ln", self)
            case "log1p":
                return _node("ln", 1 + self)
        return _node(function, self)

    @staticmethod
    def combine(function: str, a: Any, b: Any) -> Any:
        if function in ("divide", "power"):
            return _join("/" if function == "divide" else "^", a, b)
        unbounded = INFINITY if function == "minimum" else -INFINITY
        if _is(a, unbounded) or _is(b, unbounded):
            return b if _is(a, unbounded) else a
        if function == "logaddexp":
            total = _exp(a) + _exp(b)
            return Term("ln", (total,), elementary.logaddexp(value_of(a), value_of(b)))
        return _node(function[:3], a, b)


def named(name: str, value: float) -> Term:
    return Term("name", (name,), value)


def value_of(term: Any) -> float:
    return term.value if isinstance(term, Term) else float(term)


def _node(operation: str, *operands: Any) -> Term:
    return Term(operation, operands, _OPERATIONS[operation](*map(value_of, operands)))


def rebuilt(term: Term, operands: list[Any]) -> Any:
    """The same operation on other operands."""
    if term.operation in ("+", "-", "*", "/", "^"):
        return _join(term.operation, *operands)
    return Term(term.operation, tuple(operands), term.value)


def _is(operand: Any, number: float) -> bool:
    return not isinstance(operand, Term) and operand == number


def operation_of(operand: Any) -> str:
    return operand.operation if isinstance(operand, Term) else ""


def _inside_logarithm(term: Any) -> Any:
    """The x for which a term is ln(x), if it has that form."""
    if operation_of(term) == "ln":
        return term.operands[0]
    if operation_of(term) == "*" and operation_of(term.operands[1]) == "ln":
        return _join("^", term.operands[1].operands[0], term.operands[0])
    return None


def _join(operation: str, a: Any, b: Any) -> Any:
    """a (operation) b, without the zeros, ones and infinities that stand for absent parts."""
    if not isinstance(a, Term) and not isinstance(b, Term):
        return _OPERATIONS[operation](a, b)
    if _is(b, 0 if operation in "+-" else 1):
        return a
    if (operation == "+" and _is(a, 0)) or (operation == "*" and _is(a, 1)):
        return b
    if operation == "-" and _is(a, 0):
        return -b
    if operation == "*" and (_is(a, -1) or _is(b, -1)):
        return -(b if _is(a, -1) else a)
    if any(_is(x, limit) for x in (a, b) for limit in (0, INFINITY, -INFINITY)):
        return _OPERATIONS[operation](value_of(a), value_of(b))
    if operation in "+-":
        if operation_of(b) == "neg":
            return _join("-" if operation == "+" else "+", a, b.operands[0])
        left, right = _inside_logarithm(a), _inside_logarithm(b)
        if left is not None and right is not None:
            merged = _join("*" if operation == "+" else "/", left, right)
            if 1e-290 < value_of(merged) < 1e290:
                return _node("ln", merged)
    return _node(operation, a, b)


def _holds_logarithm(term: Any) -> bool:
    if operation_of(term) in ("+", "-"):
        return any(map(_holds_logarithm, term.operands))
    return _inside_logarithm(term) is not None


def _exp(term: Any) -> Any:
    if not isinstance(term, Term):
        return elementary.exp(term)
    if (inside := _inside_logarithm(term)) is not None:
        return inside
    if _holds_logarithm(term) and all(abs(value_of(part)) < 650 for part in term.operands):
        a, b = term.operands
        if term.operation == "+":
            return _exp(a) * _exp(b)
        return _exp(a) / _exp(b) if _holds_logarithm(b) else _exp(a) * _exp(-b)
    return _node("exp", term)
