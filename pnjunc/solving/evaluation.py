"""The values of a plan's quantities, found on demand, at one point or many."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from pnjunc.devices.statements import (
    Arithmetic,
    Bracket,
    Caution,
    Constant,
    Curve,
    Elsewhere,
    Formula,
    Origin,
    Root,
    Same,
    Slope,
    Statement,
)
from pnjunc.errors import listed
from pnjunc.physics.elementary import (
    INFINITY,
    NAN,
    Real,
    anywhere,
    asinh,
    divide,
    everywhere,
    exp,
    is_array,
    log,
    where,
)
from pnjunc.physics.numerics import find_root
from pnjunc.planning.blocks import Searched
from pnjunc.planning.plan import Plan
from pnjunc.planning.routes import Routes
from pnjunc.quantities import QUANTITIES
from pnjunc.quantities.display import with_unit
from pnjunc.solving.request import plan_of_another

OVERFLOW = "the value is beyond floating point"
_LEAST_LOGARITHM = -700.0  # below this a float starts to lose digits
_NOISE = 1e-13  # a relative mismatch below this is rounding
_CLOSE = 1.02  # a root seldom moves by more than this factor in the step of a slope
_RESOLUTION = 1e-12  # nor does a smaller relative change give a slope


def is_missing(value: Any) -> Real:
    """Where there is no value: NaN for a number, and the empty string for a text."""
    if isinstance(value, str) or (is_array(value) and value.dtype.kind in "UO"):
        return value == ""
    return value != value


def first_true(mask: Real) -> int:
    return int(mask.argmax()) if is_array(mask) else 0


def _gaps(value: Any) -> Real:
    """Where a value is missing or infinite; plain False if it is nowhere."""
    if isinstance(value, float):
        return not abs(value) < INFINITY
    if is_array(value) and value.dtype.kind == "f":
        if abs(value.sum()) < INFINITY:  # one pass, in the usual case
            return False
        finite = abs(value) < INFINITY
        return False if finite.all() else ~finite
    return is_missing(value)


def _blank(name: str) -> Any:
    return "" if name in QUANTITIES and not QUANTITIES[name].numeric else NAN


def _tolerates_gaps(step: Statement) -> bool:
    return hasattr(getattr(step, "function", None), "tolerates_gaps")


def arguments(
    plan: Routes, step: Statement, value: Callable[[str], Any], logarithm: Callable[[str], Any]
) -> dict[str, Any]:
    fixed, values, logarithms = plan.wiring(step)
    found = fixed.copy()
    for parameter, name in values:
        found[parameter] = value(name)
    for parameter, name in logarithms:
        found[parameter] = logarithm(name)
    return found


class Evaluation:
    def __init__(self, plan: Routes, fixed: dict[str, Any]) -> None:
        self.plan, self.fixed = plan, fixed
        self.excuses: dict[str, str] = {}  # why a fixed value is missing
        self._values = dict(fixed)
        self._logarithms: dict[str, Real] = {}
        self._gaps: dict[str, Real] = {}
        self._nearby: dict[str, Any] = {}  # the values at a point close by
        self._is_a_trial = False  # a search may pass through values that no device has
        self._has_arrays = any(map(is_array, fixed.values()))

    def quietly(self, work: Callable[..., Any], *inputs: Any) -> Any:
        if not self._has_arrays:
            return work(*inputs)
        import numpy

        with numpy.errstate(all="ignore"):
            return work(*inputs)

    def __getitem__(self, name: str) -> Any:
        values = self._values
        if name not in values:
            work = self._work_out
            values[name] = self.quietly(work, name) if self._has_arrays else work(name)
        return values[name]

    def _work_out(self, name: str) -> Any:
        """Whatever rests on a missing or infinite value is missing too.

        Otherwise a comparison with NaN, or a division by infinity, would give a plausible number.
        """
        step = self.plan.step_for(name)
        assert step, name
        if isinstance(step, Same):
            return self[step.inputs[0]]
        value = self._raw(step)
        known = self._gaps
        for other in self.plan.inputs(name):
            gaps = known[other] if other in known else self.gaps(other)
            if gaps is not False and not _tolerates_gaps(step):
                value = where(gaps, _blank(name), value)
        if step.logarithmic:
            self._logarithms[name] = value
            value = where(value < _LEAST_LOGARITHM, 0.0, exp(value))
            if step.source and isinstance(value, float):  # a book's 1.5e10 is not 14999999999.99
                value = float(f"{value:.14g}")
        if step.solves and name in QUANTITIES and not self._is_a_trial:
            value = self._if_possible(name, value, step.logarithmic)
        if type(value) is float and -INFINITY < value < INFINITY:  # the usual single answer
            known[name] = False
            return value
        gaps = known[name] = _gaps(value)
        if gaps is not False:
            value = where(gaps, _blank(name), value)
        return float(value) if isinstance(value, float) else value

    def _if_possible(self, name: str, value: Real, may_underflow: bool) -> Real:
        """A formula that is run backwards may give what no device has, such as a negative rs."""
        quantity = QUANTITIES[name]
        own = self.plan.equations.own.get(name)
        is_input = (not own or bool(own.source)) and not may_underflow
        least = quantity.lowest if is_input else min(quantity.lowest, 0.0)
        most = quantity.most if is_input else INFINITY
        is_possible = (value >= least) & (value <= most * (1 + 1e-9))
        cautions = self.plan.equations.device.cautions
        if everywhere(is_possible) or any(
            c.fails and c.about == (name,) and most == 1 for c in cautions
        ):
            return value  # a share that is over 1 has a caution, which says what is likely amiss
        if name in self._logarithms:
            self._logarithms[name] = where(is_possible, self._logarithms[name], NAN)
        return where(is_possible, value, NAN)

    def by_statement(self, statement: Statement) -> Any:
        """What a statement's formula gives, whatever value its quantity has."""
        value = self.quietly(self._raw, statement)
        if statement.logarithmic:
            value = self.quietly(exp, value)
        for name in self.plan.equations.inputs(statement):
            if (gaps := self.gaps(name)) is not False and not _tolerates_gaps(statement):
                value = where(gaps, NAN, value)
        return value

    def _raw(self, step: Statement) -> Any:
        if type(step) is Formula:
            return self._call(step)
        if isinstance(step, Constant):
            return step.value
        if isinstance(step, Same):
            return self[step.inputs[0]]
        if isinstance(step, Root | Bracket):
            return self._root(step)
        if isinstance(step, Slope):
            return self._slope(step)
        if isinstance(step, Curve):
            along = self._along(step)
            return step.function(lambda x: tuple(map(along(x).__getitem__, step.results)))
        if isinstance(step, Formula):
            return self._call(step)
        if isinstance(step, Elsewhere):
            return self._elsewhere(step)
        if isinstance(step, Origin):
            subject = self.plan.step_for(step.inputs[0])
            by = subject and (subject.solves or (subject,))[0].name.partition("@")[0]
            is_given = not by or step.inputs[0] in self.plan.equations.question.solve
            return "given" if is_given else step.labels.get(str(by), "from the other givens")
        if isinstance(step, Searched):
            return NAN  # it is among the fixed values, if it was looked for
        assert isinstance(step, Arithmetic)
        return step.value(self.__getitem__)

    def _call(self, formula: Formula) -> Any:
        inputs = arguments(self.plan, formula, self.__getitem__, self.logarithm)
        if isinstance(formula, Root):
            del inputs["target"]
        try:
            return formula.function(**inputs)
        except (ZeroDivisionError, OverflowError):
            return _as_an_array_would(formula.function, inputs)

    def _holding(
        self, plan: Routes, names: Iterable[str], varied: str
    ) -> Callable[[Real], "Evaluation"]:
        """Evaluations in which some values are held at ours, and one is varied."""
        held = {name: self[name] for name in names if name != varied}
        logarithms = {
            n: self.logarithm(n) for n in held if self.plan.resolve(n) in self._logarithms
        }
        gaps = {name: self.gaps(name) for name in held}

        def at(value: Real) -> Evaluation:
            other = Evaluation(
                plan,
                self.fixed | held | {varied: value}
                if plan is self.plan
                else held | {varied: value},
            )
            other._logarithms, other._gaps = logarithms.copy(), gaps.copy()
            other._has_arrays |= self._has_arrays
            return other

        return at

    def _along(self, curve: Curve) -> Callable[[Real], "Evaluation"]:
        return self._holding(
            self.plan.along(curve), self.plan.equations.inputs(curve), curve.varied
        )

    def _root(self, step: Root | Bracket) -> Any:
        """The one value between two ends at which a result that rises with it meets its target."""
        if isinstance(step, Root):
            at, goal, (result,) = self._along(step), step.bindings["target"], step.results

            def reached(values: Evaluation) -> Real:
                return values[result]

        else:
            (test,), inputs = step.solves, self.plan.inputs(step.name)
            at, goal = self._holding(self.plan, inputs, step.name), test.name

            def reached(values: Evaluation) -> Real:
                aim = 0.0 if goal in inputs else values[goal]
                return values.by_statement(test) - aim

            goal_is_outside = goal in inputs
        is_fixed = isinstance(step, Root) or goal_is_outside
        target = 0.0 if not is_fixed else self[goal] if isinstance(goal, str) else goal
        # A voltage is nearly straight already, but other results span decades below the target too.
        is_voltage = goal == "_v_one" or (goal in QUANTITIES and QUANTITIES[goal].unit == "V")
        scale = abs(target) + 1e-9 if is_voltage else abs(target) * 1e-3 + 1e-290
        scale = scale if is_fixed else 1.0
        low, high = self._call(step)
        aim = asinh(target / scale)
        tried: dict[float, Real] = {}

        def mismatch(trial: Real) -> Real:
            if type(trial) is float and trial in tried:
                return tried[trial]
            # Nearly a logarithm, which straightens the exponentials that most results are.
            miss = asinh(reached(at(trial)) / scale) - aim
            return tried.setdefault(trial, miss) if type(trial) is float else miss

        noise = _NOISE if is_fixed else 0.0
        if isinstance(low, float) and low > 0:

            def root_between(low: float, high: float) -> Real:
                return exp(find_root(lambda u: mismatch(exp(u)), log(low), log(high), noise))

            near = self._nearby.get(step.name)
            root = root_between(near / _CLOSE, near * _CLOSE) if isinstance(near, float) else NAN
            root = root_between(low, high) if anywhere(root != root) else root
        else:
            root = find_root(mismatch, low, high, noise)
        # The sign also changes where the result overflows, which is no root. Zero has no scale.
        return where((abs(mismatch(root)) < 1e-2) | (target == 0), root, NAN)

    def _slope(self, slope: Slope) -> Any:
        along, change = self._along(slope), self._call(slope)
        below, above = (along(self[slope.varied] + each) for each in (-change, change))
        below._nearby = above._nearby = self._values

        def resolved_change(name: str) -> Real:
            difference = above[name] - below[name]
            return where(abs(difference) > _RESOLUTION * abs(above[name]), difference, NAN)

        return divide(*map(resolved_change, slope.results))

    def _elsewhere(self, step: Elsewhere) -> Any:
        result, varied, ratio = step.bindings.values()
        assert isinstance(self.plan, Plan)
        kind = self.plan.kind._replace(**dict.fromkeys({"book"}.intersection(step.without)))
        other = self.restated(plan_of_another(self.plan, kind, step.without, (varied,)))
        other = other.what_if({varied: self[varied] * ratio})
        return other.logarithm(result) if other.plan.available(result) else NAN

    def _can_give(self, name: str) -> bool:
        behind = self.plan.ancestors(name) & self.plan.given
        return self.plan.available(name) and behind <= self.fixed.keys()

    def restated(self, plan: Plan) -> "Evaluation":
        """Another plan, whose givens have our values."""
        fixed = {name: self[name] if self._can_give(name) else NAN for name in plan.stated}
        return Evaluation(plan, fixed | dict.fromkeys(plan.question.choices, True))

    def gaps(self, name: str) -> Real:
        """Where a quantity has no value."""
        if name not in self._gaps:
            value = self[name]
            if name not in self._gaps:
                self._gaps[name] = self.quietly(_gaps, value)
        return self._gaps[name]

    def logarithm(self, name: str) -> Real:
        """ln(value), which is exact even where the value itself has underflowed."""
        if name not in self.fixed:
            name = self.plan.resolve(name)
        value = self[name]
        if name not in self._logarithms:
            self._logarithms[name] = self.quietly(log, value)
        return self._logarithms[name]

    def withhold(self, name: str, points: Real, reason: str) -> None:
        """Take a result away at some points."""
        self._values[name] = where(points, _blank(name), self[name])
        self._gaps.pop(name, None)
        self.excuses[name] = reason

    def what_if(self, changes: dict[str, Any]) -> "Evaluation":
        """The same plan with some values replaced."""
        plan = self.plan
        other = Evaluation(plan, self.fixed | changes)
        other.take_from(self, [n for n in self._values if plan.ancestors(n).isdisjoint(changes)])
        return other

    def trial(self, names: Iterable[str], rows: Any, guesses: dict[str, Any]) -> "Evaluation":
        """A loop at some guesses, one for each of `rows`, with what it takes from outside."""

        def at_rows(values: dict[str, Any]) -> dict[str, Any]:
            picked = {name: v[rows] if is_array(v) else v for name, v in values.items()}
            return as_one_point(picked) if len(rows) == 1 else picked

        held = {name: self[name] for name in names}
        logarithms = {
            n: self.logarithm(n) for n in held if self.plan.resolve(n) in self._logarithms
        }
        guesses = as_one_point(guesses) if len(rows) == 1 else guesses
        outside = {name: v for name, v in self.fixed.items() if name in held or not is_array(v)}
        other = Evaluation(self.plan, at_rows(outside | held) | guesses)
        other._logarithms, other._is_a_trial = at_rows(logarithms), True
        return other

    def take_from(self, other: "Evaluation", names: Iterable[str]) -> None:
        """Spare the work for some values that are the same in both, where the other has them."""
        for name in names:
            if name in other._values:
                self._values.setdefault(name, other._values[name])
            if name in other._logarithms:
                self._logarithms[name] = other._logarithms[name]
            if name in other._gaps:
                self._gaps[name] = other._gaps[name]

    def at(self, index: Any) -> "Evaluation":
        """One point of many, or those that a mask picks."""
        if not self._has_arrays:
            return self
        picked = {k: v[index] if is_array(v) else v for k, v in self.fixed.items()}
        other = Evaluation(self.plan, as_one_point(picked) if isinstance(index, int) else picked)
        other.excuses = self.excuses
        return other

    def _condition(self, condition: Formula) -> Real:
        if not all(map(self.plan.available, condition.required)):
            return False
        return self.quietly(self._call, condition)

    def holds(self, caution: Caution) -> Real:
        likely: Real = self._condition(caution.after) if caution.after else True
        if not is_array(likely) or not likely.any():
            return anywhere(likely) and self._condition(caution)
        likely = likely.copy()
        likely[likely] = self.at(likely)._condition(caution)
        return likely

    def worded(self, message: str, rows: Real = True, point: str = "") -> str:
        """A message with the values at the first of some rows filled in."""
        text, *fields = message.split("{")
        values = self.at(first_true(rows)) if fields else self
        for field in fields:
            name, _, rest = field.partition("}")
            name = self.plan.equations.at(name, point)
            known = self.plan.available(name)
            text += (with_unit(self._shown_as(name), values[name]) if known else "unknown") + rest
        return f"at known point {point[1:]}, {text}" if point else text

    def _shown_as(self, name: str) -> str:
        """The quantity whose unit an internal value has."""
        name = self.plan.equations.quantity_of(name)
        return name if name in QUANTITIES else "vd"

    def reasons(self, name: str, points: Real) -> Iterator[tuple[str, str, Real]]:
        """Why a quantity is missing at some points: each message, its known point, and where."""
        if name in self.excuses and not isinstance(self.plan.step_for(name), Searched):
            yield self.excuses[name], "", points
            return
        for other in self.plan.inputs(name):
            inherited = points & self.gaps(other)
            if anywhere(inherited):
                yield from self.reasons(other, inherited)
                points = points ^ inherited
        if not anywhere(points):
            return
        step = self.plan.step_for(name)
        if name in self.excuses or not step:
            yield self.excuses.get(name, f"{name} is empty"), "", points
        elif step.solves:
            yield self.at(first_true(points))._no_solution(step), step.point, points
        else:
            yield step.missing or OVERFLOW, step.point, points

    def _no_solution(self, step: Statement) -> str:
        assert isinstance(self.plan, Plan)
        givens = self.plan.found_from(step.name) or [step.solves[0].name]
        values = listed(
            f"{n.partition('@')[0]} = {{{n}}}" for n in givens if n in QUANTITIES or n in self.fixed
        )
        what = step.name if step.name in QUANTITIES else "value"
        behind = (*self.plan.statements_behind([step.name]),)
        advice = dict.fromkeys(each.advice for each in behind if each.advice)
        reason = step.missing or f"no {what} gives {values}"
        needed = NAN if step.name not in QUANTITIES else self.by_statement(step)
        if abs(needed) < INFINITY:
            reason = (
                f"{values} would take {what} = {with_unit(step.name, needed)}, which no device has"
            )
        return ". ".join([reason, *advice])


def as_one_point(values: dict[str, Any]) -> dict[str, Any]:
    """Plain numbers in place of arrays of one element, which are many times slower."""
    return {name: v.item() if hasattr(v, "item") else v for name, v in values.items()}


def _as_an_array_would(function: Callable[..., Any], inputs: dict[str, Any]) -> Any:
    """Python raises where NumPy gives infinity; a single answer must agree with a sweep."""
    import numpy as np

    widened = {k: np.array([v]) if isinstance(v, float) else v for k, v in inputs.items()}
    with np.errstate(all="ignore"):
        result = np.asarray(function(**widened))
    return result.item() if result.size == 1 else result
