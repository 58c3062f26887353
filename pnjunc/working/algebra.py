"""A traced expression as a book would arrange it, or solved for one of its names."""

from collections.abc import Iterator
from fractions import Fraction
from functools import reduce
from math import lcm
from operator import mul
from typing import Any

from pnjunc.physics.elementary import exp, log, sqrt
from pnjunc.working.terms import Term, operation_of, rebuilt, value_of

Powers = dict[Any, tuple[Any, Fraction]]  # each factor and its exponent, by the factor's shape


def names_in(term: Any) -> Iterator[str]:
    if operation_of(term) == "name":
        yield term.operands[0]
    elif isinstance(term, Term):
        for operand in term.operands:
            yield from names_in(operand)


def _shape(term: Any) -> Any:
    return (term.operation, *map(_shape, term.operands)) if isinstance(term, Term) else term


def _collect(term: Any, exponent: Fraction, powers: Powers, through_roots: bool) -> Powers:
    operation = operation_of(term)
    if operation in ("*", "/"):
        _collect(term.operands[0], exponent, powers, through_roots)
        sign = 1 if operation == "*" else -1
        _collect(term.operands[1], sign * exponent, powers, through_roots)
    elif operation == "sqrt" and through_roots:
        _collect(term.operands[0], exponent / 2, powers, True)
    elif operation == "^" and through_roots and not isinstance(term.operands[1], Term):
        inner = Fraction(term.operands[1]).limit_denominator(1000)
        _collect(term.operands[0], exponent * inner, powers, True)
    elif isinstance(term, Term) or term != 1:
        powers[_shape(term)] = term, exponent + powers.get(_shape(term), (term, 0))[1]
    return powers


def _is_sum_of_reciprocals(term: Any) -> bool:
    parts = term.operands if operation_of(term) == "+" else ()
    return bool(parts) and all(operation_of(p) == "/" and p.operands[0] == 1 for p in parts)


def _product(powers: Powers) -> Any:
    """Numbers first and sums last, over one denominator and under one root."""
    root = lcm(*(exponent.denominator for _, exponent in powers.values()))
    ordered = sorted(
        powers.values(),
        key=lambda pair: (isinstance(pair[0], Term), operation_of(pair[0]) in ("+", "-")),
    )

    def joined(factors: list[tuple[Any, Fraction]]) -> Any:
        return reduce(mul, (factor ** int(abs(power) * root) for factor, power in factors), 1)

    above = [pair for pair in ordered if pair[1] > 0]
    below = [pair for pair in ordered if pair[1] < 0]
    trailing = [pair for pair in above if below and _is_sum_of_reciprocals(pair[0])]
    whole = (
        joined([pair for pair in above if pair not in trailing]) / joined(below) * joined(trailing)
    )
    return whole if root == 1 else sqrt(whole) if root == 2 else whole ** (1 / root)


def tidied(term: Any) -> Any:
    if not isinstance(term, Term) or term.operation == "name":
        return term
    term = rebuilt(term, [tidied(operand) for operand in term.operands])
    if operation_of(term) == "abs":
        return term.operands[0] if value_of(term.operands[0]) >= 0 else -term.operands[0]
    if operation_of(term) in ("*", "/"):
        return _product(_collect(term, Fraction(1), {}, False))
    if operation_of(term) == "+" and all(
        operation_of(part) in ("*", "/") for part in term.operands
    ):
        left, right = (_collect(part, Fraction(1), {}, False) for part in term.operands)
        common = {key: pair for key, pair in left.items() if key == ("name", "q") and key in right}
        if common and left["name", "q"][1] == right["name", "q"][1]:
            rests = (
                {k: pair for k, pair in each.items() if k not in common} for each in (left, right)
            )
            return _product(common) * sum(map(_product, rests))
    return term


def solved_for(name: str, term: Any, equals: Any) -> Any:
    """The expression for `name` that makes term = equals, or None if it cannot be isolated."""
    operation = operation_of(term)
    if operation == "name":
        return equals if term.operands[0] == name else None
    powers = _collect(equals, Fraction(-1), _collect(term, Fraction(1), {}, True), True)
    holding = [key for key, (factor, power) in powers.items() if power and name in names_in(factor)]
    if len(holding) != 1:
        return None
    if holding[0] != _shape(term):
        factor, power = powers.pop(holding[0])
        others = {key: (each, -exponent / power) for key, (each, exponent) in powers.items()}
        return solved_for(name, factor, _product(others))
    first, last = term.operands[0], term.operands[-1]
    if operation in ("neg", "ln", "exp"):
        undone = (
            -equals if operation == "neg" else exp(equals) if operation == "ln" else log(equals)
        )
        return solved_for(name, first, undone)
    in_first, in_last = name in names_in(first), name in names_in(last)
    if in_first and in_last:
        return None
    if operation == "+":
        return solved_for(name, *((first, equals - last) if in_first else (last, equals - first)))
    if operation == "-":
        return solved_for(name, *((first, equals + last) if in_first else (last, first - equals)))
    if operation == "^":
        pair = (first, equals ** (1 / last)) if in_first else (last, log(equals) / log(first))
        return solved_for(name, *pair)
    return None
