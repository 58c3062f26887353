"""The worked solution of one point, read from its evaluation: every step, as a program wants it."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from pnjunc.devices.statements import Arithmetic, Formula, Same, is_internal
from pnjunc.errors import listed
from pnjunc.physics.elementary import INFINITY, exp, log
from pnjunc.planning.blocks import Searched
from pnjunc.quantities import Quantity
from pnjunc.solving.evaluation import Evaluation, arguments, is_missing
from pnjunc.solving.strategy import Strategy
from pnjunc.working.forwards import told_forwards
from pnjunc.working.terms import Term, named, value_of

ANY_VALUE = "any ordinary value will do"


class Line(NamedTuple):
    """One value of a worked solution. It is given, or assumed from a `source`, or worked out."""

    quantity: Quantity
    value: Any
    given: bool = False
    source: str | None = None
    term: Any = None  # the expression, if it has one
    words: str | None = None  # what stands for the expression of a root, an integral or a rule
    found: bool = False  # an input that the given results determine

    @property
    def name(self) -> str:
        return self.quantity.name


class Working:
    def __init__(
        self, strategy: Strategy, point: Evaluation, described: Callable[[str], Quantity]
    ) -> None:
        self.strategy, self.described, self._solved = strategy, described, point
        self.plan, self.point, self.findings = told_forwards(strategy, point)
        self.checked = [name for finding in self.findings for name in finding.results]

    def source(self, name: str) -> str | None:
        """Where a value is from, if it is looked up, as a material's is at 300 K."""
        if name in self.strategy.free:
            return ANY_VALUE
        return (
            self.plan.source_of(name)
            if self.plan.ancestors(name).isdisjoint(self.plan.stated)
            else None
        )

    def line(self, name: str, **details: Any) -> Line:
        point = self._solved if name in self.strategy.shown else self.point  # to the last bit
        return Line(self.described(name), point[name], **details)

    def words(self, name: str) -> str | None:
        step = self.plan.step_for(name)
        assert step
        if isinstance(step, Searched):
            return f"the value that gives {listed(self.plan.found_from(name) or ['the givens'])}"
        return step.equation or (
            "from the choices made" if isinstance(self.point[name], str) else None
        )

    def term(self, name: str) -> Any:
        """How a quantity appears in the formula of another."""
        name = self.plan.resolve(name)
        return self.traced(name) if is_internal(name) else named(name, self.point[name])

    def _logarithm(self, name: str) -> Any:
        inside = self.term(name)
        if isinstance(inside, Term) and 0 <= value_of(inside) < 1e-140:
            exact = self.point.logarithm(name)
            return named(f"ln({self.plan.resolve(name)})", exact) if exact > -INFINITY else exact
        return log(inside)

    def traced(self, name: str) -> Any:
        """A quantity's formula, or its bare value if it has none."""
        step = self.plan.step_for(name)
        if isinstance(step, Same):
            return self.term(step.inputs[0])
        if isinstance(step, Arithmetic):
            return step.value(self.term)
        if not isinstance(step, Formula) or self.words(name):
            return self.point[name]
        inputs = arguments(self.plan, step, self.term, self._logarithm)
        for parameter, bound in step.bindings.items():
            # A material's coefficients read better by name, unless the device has that name.
            if (
                step.source
                and isinstance(bound, float | int)
                and not self.plan.available(parameter)
            ):
                inputs[parameter] = named(parameter, bound)
        traced = step.function(**inputs)
        return exp(traced) if step.logarithmic else traced

    def lines(self, results: Iterable[str]) -> list[Line]:
        """The givens, then the assumptions, then the steps that lead to some results."""
        plan, point, lines = self.plan, self.point, []
        existing = [name for name in results if not is_missing(point[name])]
        for name in plan.in_order([*self.checked, *existing], self.source):
            is_found = name in self.strategy.found or name in plan.given - self.strategy.plan.given
            is_another_name = name != plan.resolve(name) and not is_found
            if is_internal(name) or is_another_name or is_missing(point[name]):
                continue
            if source := self.source(name):
                lines.append(self.line(name, source=source))
            elif name in plan.given:
                lines.append(self.line(name, given=True, found=is_found))
            else:
                lines.append(self.worked(name, found=is_found))
        return in_reading_order(lines)

    def worked(self, name: str, found: bool) -> Line:
        if words := self.words(name):
            return self.line(name, words=words, found=found)
        return self.line(name, term=self.traced(name), found=found)


def in_reading_order(lines: list[Line]) -> list[Line]:
    return sorted(lines, key=lambda line: (not line.given, not line.source))
