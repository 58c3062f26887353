"""Python values into a problem, and a function made from each command."""

from collections.abc import Callable, Iterable, Mapping
from inspect import Parameter, Signature
from math import prod
from typing import Any

from pnjunc.api.arrays import aligned, carries_unit, numbers_in
from pnjunc.api.result import Result
from pnjunc.commands import COMMANDS, Command
from pnjunc.errors import Refusal, about
from pnjunc.parsing.sweeps import check_row_count
from pnjunc.parsing.values import in_range, likely_slip
from pnjunc.physics.elementary import is_array
from pnjunc.quantities import QUANTITIES
from pnjunc.solving.problem import Group, Problem, Rows, any_value

# What every function takes besides quantities, with its type.
REQUESTS = {
    "get": "str | Sequence[str] | None",
    "known": "Sequence[Mapping[str, Value]] | Mapping[str, Value] | None",
    "solve": "str | Sequence[str] | None",
    "target": "Mapping[str, Value] | None",
    "check": "Mapping[str, Value] | None",
    "tol": "float | None",
}


def _give(problem: Problem, name: str, value: Any, arrays: dict[str, Any]) -> None:
    quantity = problem.described(name)
    if name == "doping_from" and hasattr(value, "keys"):
        from pnjunc.files.doping_file import checked

        with about(name):
            if lacking := [key for key in ("x", "na", "nd") if key not in value]:
                raise Refusal(f"the columns are x, na and nd, and {lacking[0]} is missing.")
            columns = (numbers_in(value[key], QUANTITIES[key]) for key in ("x", "na", "nd"))
            problem.put(name, checked("arrays", columns))
        return
    if isinstance(value, str) or not quantity.numeric:
        several = isinstance(value, list | tuple)
        problem.give(name, ",".join(map(str, value)) if several else str(value))
        return
    with about(name):
        limits = any_value(quantity) if name in problem.targets else quantity
        numbers = in_range(
            numbers_in(value, quantity), limits, name in problem.command.zero_allowed
        )
    if not carries_unit(value):
        for end in (numbers.min(), numbers.max()) if is_array(numbers) else (numbers,):
            if slip := likely_slip(quantity, float(end)):
                problem.warn(f"{name}: {slip}")
                break
    if is_array(numbers):
        arrays[name] = numbers
    else:
        problem.put(name, numbers)


def build_problem(
    command: Command,
    inputs: Mapping[str, Any],
    solve: str | Iterable[str] | None = None,
    target: Mapping[str, Any] | None = None,
    known: Iterable[Mapping[str, Any]] = (),
) -> tuple[Problem, tuple[int, ...]]:
    """The problem, and the shape to which its arrays broadcast."""
    problem = Problem(command)
    arrays: dict[str, Any] = {}
    named: dict[str, Any] = {}
    for as_target, values in ((False, inputs), (True, target or {})):
        for word, value in values.items():
            if value is not None:
                if (name := problem.input(word, as_target)) in named:
                    raise Refusal(f"{name} is given twice.")
                named[name] = value
    for point in known:
        named |= zip(problem.at_new_point(list(point)), point.values(), strict=True)
    for name, value in aligned(named).items():
        _give(problem, name, value, arrays)
    for unknown in [solve] if isinstance(solve, str) else solve or ():
        problem.solve_for(unknown)
    if not arrays:
        return problem, ()
    import numpy as np

    try:
        shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items())
        raise Refusal(f"the arrays do not broadcast together: {shapes}.") from None
    check_row_count(prod(shape))
    flat = {name: np.broadcast_to(array, shape).ravel() for name, array in arrays.items()}
    problem.rows = Rows(prod(shape), flat, [Group({}, tuple(flat))])
    return problem, shape


def parameter_types(command: Command) -> dict[str, str]:
    kinds = {"text": "str | None", "flag": "bool | None"}
    return {n: kinds.get(QUANTITIES[n].kind, "Value | None") for n in command.inputs} | REQUESTS


def calculating_function(name: str) -> Callable[..., Result]:
    command = COMMANDS[name]

    def function(
        *,
        get: str | Iterable[str] | None = None,
        known: Iterable[Mapping[str, Any]] | Mapping[str, Any] | None = None,
        solve: str | Iterable[str] | None = None,
        target: Mapping[str, Any] | None = None,
        check: Mapping[str, Any] | None = None,
        tol: float | None = None,
        **inputs: Any,
    ) -> Result:
        points = [known] if isinstance(known, Mapping | str) else list(known or ())
        for request, pairs in (
            ("target", target),
            ("check", check),
            *(("known", each) for each in points),
        ):
            if pairs is not None and not isinstance(pairs, Mapping):
                raise Refusal(f"{request} takes a dictionary, such as {{'w': '0.5 um'}}.")
        problem, shape = build_problem(command, inputs, solve, target, points)
        for text in [get] if isinstance(get, str) else get or ():
            problem.want(text)
        answers = []
        if check:
            from pnjunc.working.check import read_answer

            for word, value in check.items():
                if not isinstance(value, str):
                    value = repr(numbers_in(value, problem.result(word)))
                answers.append(read_answer(problem, word, value))
        return Result(problem, shape, answers, tol)

    keywords = [
        Parameter(parameter, Parameter.KEYWORD_ONLY, default=None, annotation=annotation)
        for parameter, annotation in parameter_types(command).items()
    ]
    others = Parameter("others", Parameter.VAR_KEYWORD, annotation="Value")
    function.__dict__["__signature__"] = Signature([*keywords, others], return_annotation=Result)
    function.__name__ = function.__qualname__ = name
    function.__module__ = "pnjunc"
    function.__doc__ = (
        f"{command.summary}\n\nAny other quantity may be given by name. Results: "
        f"{', '.join(command.results)}."
    )
    return function
