"""Differences that are zero on paper, and must not leave their rounding as a result."""

from pnjunc.physics.elementary import Real, where

SAME_PLACE = 1e-9  # an edge that is read back from CSV is still the edge
_SAME_NUMBER = 1e-14  # the rounding of some tens of operations


def net(a: Real, b: Real) -> Real:
    """a − b, in their unit, and exactly 0 where the two differ by rounding alone.

    >>> net(2.1, 3 * 0.7), net(8.0, 3.0), net(1 + 2**-40, 1.0) == 2**-40  # by hand
    (0.0, 5.0, True)
    """
    difference = a - b
    if hasattr(difference, "undo"):  # a formula that is being rearranged: this is no branch
        return difference
    return where(abs(difference) < _SAME_NUMBER * abs(a), 0.0, difference)
