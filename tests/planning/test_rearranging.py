"""A rearranged formula gives back the argument that went in, or is refused."""

import math

import pytest

from pnjunc.physics import elementary
from pnjunc.physics.elementary import exp, expm1, if_positive, log, log1p, logaddexp, sqrt
from pnjunc.planning.rearranging import rearranged

UNDONE = {
    "x + a": lambda x, a: x + a,
    "a + x": lambda x, a: a + x,
    "2 + x": lambda x, a: 2 + x,
    "x - a": lambda x, a: x - a,
    "a - x": lambda x, a: a - x,
    "2 - x": lambda x, a: 2 - x,
    "-x": lambda x, a: -x,
    "3 * x * a": lambda x, a: 3 * x * a,
    "x / a": lambda x, a: x / a,
    "a / x": lambda x, a: a / x,
    "5 / x": lambda x, a: 5 / x,
    "x ** 2": lambda x, a: x**2,
    "x ** 2.0": lambda x, a: x**2.0,
    "x ** 1": lambda x, a: x**1,
    "x ** 3": lambda x, a: x**3,
    "x ** -2": lambda x, a: x**-2,
    "x ** a": lambda x, a: x**a,
    "a ** x": lambda x, a: a**x,
    "3 ** x": lambda x, a: 3**x,
    "exp": lambda x, a: exp(x / a),
    "expm1": lambda x, a: expm1(x),
    "log": lambda x, a: log(x * a),
    "log1p": lambda x, a: log1p(x),
    "sqrt": lambda x, a: sqrt(x + a),
    "if_positive": lambda x, a: if_positive(x),
    "logaddexp first": lambda x, a: logaddexp(x, a),
    "logaddexp second": lambda x, a: logaddexp(a, x),
    "the other in a function with no inverse": lambda x, a: x * elementary.tanh(a),
    "the other in a minimum": lambda x, a: x * elementary.minimum(a, 1.0),
}
REFUSED = {
    "twice": lambda x, a: x * exp(x),
    "not at all": lambda x, a: 2 * a,
    "a branch": lambda x, a: x if a > 0 else -x,
    "abs": lambda x, a: abs(x),
    "a maximum": lambda x, a: elementary.maximum(x, a),
    "no inverse": lambda x, a: elementary.tanh(x),
}


def undoing(formula, signed=""):
    return rearranged(formula, "x", tuple((name, name in signed) for name in "xa"), ())


@pytest.mark.parametrize("formula", UNDONE.values(), ids=UNDONE)
def test_it_gives_back_the_argument(formula):
    assert undoing(formula)({"a": 1.7}, formula(0.6, 1.7)) == pytest.approx(0.6, rel=1e-12)


@pytest.mark.parametrize("formula", REFUSED.values(), ids=REFUSED)
def test_what_has_no_single_inverse_is_refused(formula):
    assert undoing(formula) is None


@pytest.mark.parametrize(
    ("formula", "signed", "has_one_root"),
    [
        (lambda x, a: x**2, "x", False),
        (lambda x, a: x**2, "a", True),
        (lambda x, a: (x - a) ** 2, "", False),
        (lambda x, a: (x + a) ** 2, "", True),
        (lambda x, a: (x + a) ** 2, "a", False),
        (lambda x, a: (x * a) ** 2, "a", False),
        (lambda x, a: (x / a) ** 2, "a", False),
        (lambda x, a: logaddexp(x, a) ** 2, "a", False),
        (lambda x, a: (x + -1) ** 2, "", False),
        (lambda x, a: (x + 0) ** 2, "", True),
        (lambda x, a: (x + 1) ** 2, "", True),
        (lambda x, a: (x**a) ** 2, "a", True),
        (lambda x, a: log(x) ** 2, "", False),
        (lambda x, a: exp(x) ** 2, "x", True),
        (lambda x, a: sqrt(x) ** 2, "x", True),
        (lambda x, a: a**x, "xa", True),
        (lambda x, a: x * a, "xa", True),
        (lambda x, a: x / a, "xa", True),
        (lambda x, a: x - a, "xa", True),
    ],
)
def test_a_power_is_undone_only_if_its_base_cannot_be_negative(formula, signed, has_one_root):
    assert (undoing(formula, signed) is not None) == has_one_root


def test_a_square_root_may_be_zero_but_never_negative():
    undo = undoing(lambda x, a: sqrt(x))
    assert (undo({}, 0.0), undo({}, 3.0)) == (0, 9)
    assert math.isnan(undo({}, -3.0))


def test_a_fixed_argument_keeps_its_value():
    undo = rearranged(lambda x, a: a * x, "x", (("x", True),), (("a", 4.0),))
    assert undo({}, 10.0) == 2.5
