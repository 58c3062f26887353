"""The one root of a result that rises with its unknown. It needs no scan, and so no NumPy."""

from collections.abc import Callable

from pnjunc.physics.elementary import NAN, Real, anywhere, asinh, exp, log, where
from pnjunc.physics.numerics import find_root

_NOISE = 1e-13  # a relative mismatch below this is rounding
_CLOSE = 1.02  # a root seldom moves by more than this factor in the step of a slope


def rising_root(
    result: Callable[[Real], Real],
    target: Real,
    ends: tuple[Real, Real],
    is_straight: bool,
    near: float | None = None,
) -> Real:
    """Where a result meets its target between two ends, or NaN. With no target, where it is 0.

    A voltage `is_straight` already. Other results span decades, below the target too.
    """
    noise = 0.0 if target is None else _NOISE
    if target is None:
        target, scale = 0.0, 1.0
    else:
        scale = abs(target) + 1e-9 if is_straight else abs(target) * 1e-3 + 1e-290
    aim, (low, high) = asinh(target / scale), ends
    tried: dict[float, Real] = {}

    def mismatch(trial: Real) -> Real:
        if type(trial) is float and trial in tried:
            return tried[trial]
        # Nearly a logarithm, which straightens the exponentials that most results are.
        miss = asinh(result(trial) / scale) - aim
        return tried.setdefault(trial, miss) if type(trial) is float else miss

    def by_decades(low: float, high: float) -> Real:
        return exp(find_root(lambda u: mismatch(exp(u)), log(low), log(high), noise))

    if isinstance(low, float) and low > 0:
        root = by_decades(near / _CLOSE, near * _CLOSE) if isinstance(near, float) else NAN
        root = by_decades(low, high) if anywhere(root != root) else root
    else:
        root = find_root(mismatch, low, high, noise)
    # The sign also changes where the result overflows, which is no root. Zero has no scale.
    return where((abs(mismatch(root)) < 1e-2) | (target == 0), root, NAN)
