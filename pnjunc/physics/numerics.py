"""Roots and integrals for a float or for every element of an array at once.

SciPy has both, but importing it takes five times as long as a whole answer.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise

from pnjunc.physics.elementary import (
    NAN,
    Real,
    anywhere,
    clip,
    divide,
    everywhere,
    is_array,
    maximum,
    where,
)

_MOST_ITERATIONS = 200
_ROOT_TOLERANCE = 4e-16
_NEARLY_ZERO = 1e-12  # of the range that is searched

# The eight-point Gauss-Legendre rule, moved to the interval from 0 to 1.
_GAUSS = [
    ((1 + sign * node) / 2, weight / 2)
    for node, weight in (
        (0.1834346424956498, 0.3626837833783620),
        (0.5255324099163290, 0.3137066458778873),
        (0.7966664774136267, 0.2223810344533745),
        (0.9602898564975363, 0.1012285362903763),
    )
    for sign in (-1, 1)
]


def find_root(function: Callable[[Real], Real], low: Real, high: Real, noise: float = 0.0) -> Real:
    """The zero of a function between two points, or NaN if its sign is the same at both.

    A NaN value counts as positive, so a rising function may overflow above its root. A value
    within `noise` of zero ends the search.
    Method: Chandrupatla, Advances in Engineering Software 28 (1997).

    >>> f"{find_root(lambda x: x**3 - 2 * x - 5, low=0.0, high=3.0):.14g}"  # mpmath
    '2.0945514815423'
    >>> find_root(lambda x: x**3 + x, low=-1.0, high=3.0, noise=1e-13)
    0.0
    """
    newest, opposite = high, low
    f_newest, f_opposite = function(newest), function(opposite)
    bracketed = ((f_newest < 0) != (f_opposite < 0)) | (f_newest == 0) | (f_opposite == 0)
    root, done = NAN, where(bracketed, False, True)
    # A root that hugs one end, as behind a tiny resistance, is where the chord crosses zero.
    chord = divide(f_newest, f_newest - f_opposite)
    fraction = where(
        (chord < 1e-3) & (chord > 0),
        2 * chord,
        where((chord > 1 - 1e-3) & (chord < 1), 2 * chord - 1, 0.5),
    )
    for iteration in range(_MOST_ITERATIONS):
        use_opposite = (abs(f_opposite) < abs(f_newest)) | (f_newest != f_newest)
        best = where(use_opposite, opposite, newest)
        root = where(done, root, best)
        margin = divide(_ROOT_TOLERANCE * maximum(abs(best), 1e-290), abs(opposite - newest))
        done = done | (margin > 0.5) | (margin != margin)
        done = done | (abs(f_newest) <= noise) | (abs(f_opposite) <= noise)
        if everywhere(done) or iteration == _MOST_ITERATIONS - 1:
            break
        trial = where(
            done, newest, newest + clip(fraction, margin, 1 - margin) * (opposite - newest)
        )
        f_trial = function(trial)
        same_side = (f_trial < 0) == (f_newest < 0)
        third, f_third = where(same_side, newest, opposite), where(same_side, f_newest, f_opposite)
        opposite = where(same_side, opposite, newest)
        f_opposite = where(same_side, f_opposite, f_newest)
        newest, f_newest = trial, f_trial
        fraction = _next_fraction(newest, opposite, third, f_newest, f_opposite, f_third)
    # A search only closes in on a root at zero, and would leave a residue of either sign.
    nearly_zero = (root != 0) & (abs(root) < _NEARLY_ZERO * abs(high - low))
    if anywhere(nearly_zero):
        trial = where(nearly_zero & (low * high < 0), 0.0, root)
        root = where(function(trial) == 0, trial, root)
    return root


def _next_fraction(a: Real, b: Real, c: Real, fa: Real, fb: Real, fc: Real) -> Real:
    """Inverse quadratic interpolation where it is safe, otherwise bisection."""
    position, level = divide(a - b, c - b), divide(fa - fb, fc - fb)
    safe = (level * level < position) & ((1 - level) * (1 - level) < 1 - position)
    towards_b = divide(fa, fb - fa) * divide(fc, fb - fc)
    towards_c = divide(c - a, b - a) * divide(fa, fc - fa) * divide(fb, fc - fb)
    return where(safe, towards_b + towards_c, 0.5)


def integrate(function: Callable[[Real], Real], edges: Sequence[Real]) -> Real:
    """The integral from the first edge to the last, by a Gauss rule between each pair.

    >>> f"{integrate(lambda x: 1 / x, edges=[1.0, 1.5, 2.0]):.12g}"  # ln 2
    '0.69314718056'
    """
    vectorised = any(map(is_array, edges)) or is_array(function(edges[0]))
    total = 0.0
    for start, stop in pairwise(edges):
        width = stop - start
        if everywhere(width == 0):
            continue
        if vectorised:
            import numpy as np

            nodes, weights = np.array(_GAUSS).T[:, :, np.newaxis]
            mean = (weights * function(start + nodes * width)).sum(axis=0)
        else:
            mean = sum(weight * function(start + node * width) for node, weight in _GAUSS)
        total = total + width * mean
    return total
