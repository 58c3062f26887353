"""The worked solution that a good student would hand in: the book's formulas, and no others."""

from collections.abc import Callable, Iterable
from copy import copy
from typing import Any

from pnjunc.devices.statements import Constant, is_internal
from pnjunc.planning.plan import Finding
from pnjunc.quantities import QUANTITIES, Quantity
from pnjunc.quantities.display import in_words, number
from pnjunc.quantities.usual import LOOKED_UP, WRITTEN_OUT
from pnjunc.solving.evaluation import Evaluation, is_missing
from pnjunc.solving.strategy import Strategy
from pnjunc.working.algebra import names_in, solved_for, tidied
from pnjunc.working.terms import Term, named, operation_of, value_of
from pnjunc.working.working import Line, Working, in_reading_order


class Brief(Working):
    def __init__(
        self,
        strategy: Strategy,
        point: Evaluation,
        described: Callable[[str], Quantity],
        digits: int,
    ) -> None:
        super().__init__(strategy, point, described)
        self.digits = digits
        self._goals: set[str] = set()
        self._terms: dict[str, Any] = {}
        self._unknown = ""  # while it is being isolated, all that rests on it is written out
        self._lines: dict[str, Line] = {}
        self._names: dict[str, str] = {}  # an input that is found lends its name: nd, and not nb

    def source(self, name: str) -> str | None:
        from_chart = name.partition("@")[0] in LOOKED_UP and name not in self._goals
        if from_chart and self._unknown not in self.plan.ancestors(name):
            return self.plan.source_of(name) or super().source(name)
        return super().source(name)

    def _is_stated(self, name: str) -> bool:
        return name in self.plan.given or name in self.checked

    def _looks_like(self, value: float, other: float) -> bool:
        return number(value, self.digits) == number(other, self.digits)

    def term(self, name: str) -> Any:
        name = self.plan.resolve(name)
        if name in self._names:
            return named(self._names[name], self.point[name])
        if name not in self._terms:
            self._terms[name] = self._shortest(name)
        return self._terms[name]

    def _shortest(self, name: str) -> Any:
        value, step = self.point[name], self.plan.step_for(name)
        itself = named(name, value)
        if is_missing(value) or (
            isinstance(step, Constant) and (value in (0, 1) or is_internal(name))
        ):
            return value
        base = name.partition("@")[0]
        if self.source(name) and name != base and self.source(base) and self.point[base] == value:
            return self.term(base)
        if self._is_stated(name) or self.source(name):
            return itself
        if self.words(name):
            return value if is_internal(name) else itself
        formula = self.traced(name)
        if is_internal(name):
            return formula
        if name in self._goals and not self._unknown:
            return itself
        unit = self.described(name).unit
        # A step that changes nothing at the digits shown is no step.
        for other in names_in(formula):
            if (
                other in QUANTITIES
                and QUANTITIES[other].unit == unit != ""
                and self.plan.available(other)
                and self._looks_like(self.point[other], value)
            ):
                return named(other, self.point[other])
        if not isinstance(formula, Term) or (not unit and self._looks_like(value, 1)):
            return value if not isinstance(formula, Term) else 1
        written_out = base in WRITTEN_OUT or self._unknown in self.plan.ancestors(name)
        bare = formula.operands[0] if operation_of(formula) == "neg" else formula
        return formula if written_out or operation_of(bare) == "name" else itself

    def _rearranged(self, unknown: str, given: str) -> Any:
        isolating = copy(self)
        isolating._unknown, isolating._terms = unknown, {}
        equals = named(given, self.point[given]) if given in QUANTITIES else self.point[given]
        term = solved_for(unknown, tidied(isolating.traced(given)), equals)
        value = self.point[unknown]
        is_right = isinstance(term, Term) and abs(value_of(term) - value) <= 2e-3 * abs(value)
        return tidied(term) if is_right else None

    def _add_found(self, finding: Finding) -> None:
        unknowns, givens = finding
        for name in givens:
            self._lines[name] = self.line(name, given=True)
        explicit = len(unknowns) == len(givens) == 1 and not self.words(givens[0])
        if explicit and (term := self._rearranged(unknowns[0], givens[0])):
            self._add_step(unknowns[0], term=term, found=True)
            return
        goals = " and ".join(f"{n} = {in_words(self.described(n), self.point[n])}" for n in givens)
        for name in unknowns:
            words = f"the root of {goals}, as checked below"
            self._lines[name] = self.line(name, words=words, found=True)
        for name in givens:
            self._lines[f"given {name}"] = self._lines.pop(name)
            self._add_worked(name)

    def _add_step(self, name: str, needed: Iterable[Any] = (), **details: Any) -> None:
        for other in (each for term in (*needed, details.get("term")) for each in names_in(term)):
            other = other.removeprefix("ln(").removesuffix(")")
            if other != name and other in QUANTITIES and self.plan.available(other):
                self._add(other)
        self._lines[name] = self.line(name, **details)

    def _add_worked(self, name: str) -> None:
        found = name in self.strategy.found
        own = self.plan.resolve(name) if name in self._names.values() else name
        if words := self.words(own):
            inputs = self._named_inputs(self.plan.inputs(own))
            self._add_step(name, map(self.term, inputs), words=words, found=found)
        else:
            term = self.traced(own)
            other = term.operands[0] if operation_of(term) == "name" else name
            if other in QUANTITIES and not (
                other in self._goals
                or self._is_stated(other)
                or self.source(other)
                or self.words(other)
            ):
                term = self.traced(other)  # V = Vd is no step of its own
            self._add_step(name, term=tidied(term), found=found)

    def _named_inputs(self, inputs: Iterable[str]) -> list[str]:
        return [
            each
            for other in inputs
            for each in (
                self._named_inputs(self.plan.inputs(other)) if is_internal(other) else [other]
            )
            if not isinstance(self.point[each], str | bool)
        ]

    def _add(self, name: str) -> None:
        if name in self._lines or is_missing(self.point[name]):
            return
        if source := self.source(name):
            self._lines[name] = self.line(name, source=source)
        elif self._is_stated(name):
            self._lines[name] = self.line(name, given=True)
        else:
            self._add_worked(name)

    def lines(self, results: Iterable[str]) -> list[Line]:
        for name in self.strategy.found:
            other = self.plan.resolve(name)
            if other != name and not (self._is_stated(other) or self.source(other)):
                self._names.setdefault(other, name)
        goals = [self._names.get(name, name) for name in map(self.plan.resolve, results)]
        self._goals = set(goals)
        for finding in self.findings:
            self._add_found(finding)
        for name in goals:
            self._add(name)
        return in_reading_order(list(self._lines.values()))
