"""What the planner is told of a problem: names, and no numbers."""

from typing import NamedTuple

from pnjunc.devices.statements import Arithmetic


class Question(NamedTuple):
    """All but `arithmetic` are sets, so that the order in which they were typed cannot matter."""

    stated: frozenset[str]  # the numbers that are given, the targets among them
    choices: frozenset[str] = frozenset()  # the words and switches that are given
    targets: frozenset[str] = frozenset()  # givens whose own formulas must hold
    solve: frozenset[str] = frozenset()  # inputs that must be found, whatever is assumed of them
    asked: frozenset[str] = frozenset()
    within: frozenset[str] = frozenset()  # the quantities in the arithmetic
    absent: frozenset[str] = frozenset()  # parts that are said not to be there
    set_aside: frozenset[str] = frozenset()  # givens taken at their word, and defaults kept
    arithmetic: tuple[Arithmetic, ...] = ()
