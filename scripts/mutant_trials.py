"""Whether the tests catch a mutant, tried in a forked copy of one pytest session."""

import ast
import functools
import gc
import importlib
import os
import signal
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from enum import Enum
from pathlib import Path
from types import CodeType, FrameType, FunctionType
from typing import Any

import pytest
from mutants import Mutant

from pnjunc.devices.statements import Caution, Statement
from pnjunc.solving.evaluation import Evaluation

PATIENCE = 20  # seconds of CPU in one test, after which a change counts as caught: it never ends
_CRASHES = (TypeError, AttributeError, NameError, LookupError, RecursionError)
_ALWAYS = 3  # a change crashes on any input if this many tests crash before one does not
_CACHING = ("pnjunc.devices", "pnjunc.planning", "pnjunc.solving", "pnjunc.cli", "tests")
_Cache = type(functools.cache(len))
Line = tuple[str, int]


class Verdict(Enum):
    CAUGHT = "caught"
    MISSED = "missed"
    UNFINISHED = "missed in the time allowed"
    CRASHED = "crashed"


def _codes(code: CodeType, path: tuple[int, ...] = ()) -> Iterator[tuple[Any, CodeType]]:
    """Some code and all that is nested in it, each by its name and its place."""
    yield (code.co_name, path), code
    inner = (constant for constant in code.co_consts if isinstance(constant, CodeType))
    for place, each in enumerate(inner):
        yield from _codes(each, (*path, place))


def _module_names(path: Path) -> dict[str, Any]:
    return vars(importlib.import_module(f"pnjunc.{path.parent.name}.{path.stem}"))


def _assign_again(statement: ast.stmt, path: Path) -> None:
    """Run a top-level assignment, and pass its values on to those who imported them by name."""
    names = _module_names(path)
    before = dict(names)
    exec(compile(ast.Module([statement], []), path, "exec"), names)
    modules = [
        vars(each) for key, each in sys.modules.items() if key.startswith(("pnjunc", "tests"))
    ]
    for name, old in before.items():
        for module in modules if names[name] is not old else ():
            if module.get(name) is old:
                module[name] = names[name]


class Trials:
    """It learns once what each test reaches in a package, and then tries one mutant at a time."""

    def __init__(self, package: Path, tests: list[pytest.Item], seconds: float) -> None:
        self.package, self.tests, self.seconds = package, tests, seconds
        self.error: BaseException | None = None
        self.cost: dict[int, float] = {}  # tests are known by their places in the list
        self.reaching: dict[Line, set[int]] = defaultdict(set)
        self.relying: dict[Line, set[int]] = defaultdict(set)  # on a statement that the line made
        self.catches: dict[ast.stmt, Counter[int]] = defaultdict(Counter)
        self.caches: list[Any] = []
        self.functions: list[FunctionType] = []

    def pytest_runtest_makereport(self, call: pytest.CallInfo[None]) -> None:
        if call.excinfo and not call.excinfo.errisinstance(pytest.skip.Exception):
            self.error = self.error or call.excinfo.value

    def _run(self, place: int) -> BaseException | None:
        item, self.error = self.tests[place], None
        names = item.dtest.globs if isinstance(item, pytest.DoctestItem) else {}
        kept = dict(names)
        item.ihook.pytest_runtest_protocol(item=item, nextitem=None)
        names.update(kept)  # a doctest's names are cleared when it has run
        return self.error

    def _forget(self) -> None:
        """A device or a plan that was kept would hide the code that made it."""
        for cache in self.caches:
            cache.cache_clear()

    # What each test reaches

    def _trace(self, place: int) -> BaseException | None:
        folder, reached, used = str(self.package), set[Line](), set[Statement]()

        def on_line(frame: FrameType, *_: object) -> Any:
            reached.add((frame.f_code.co_filename, frame.f_lineno))
            return on_line

        def on_call(frame: FrameType, *_: object) -> Any:
            return on_line(frame) if frame.f_code.co_filename.startswith(folder) else None

        self._forget()
        with pytest.MonkeyPatch.context() as patch:
            if self.package.name == "devices":
                _watch_statements(patch, folder, used)
            start = time.process_time()
            sys.settrace(on_call)
            error = self._run(place)
            sys.settrace(None)
        if not error:
            self.cost[place] = time.process_time() - start
            for line in reached:
                self.reaching[line].add(place)
            for line in {line for each in used for line in vars(each).get("made_at", ())}:
                self.relying[line].add(place)
        return error

    def prepare(self) -> list[str]:
        """Returns the tests that fail with nothing changed, which are not used."""
        for path in self.package.glob("[a-z]*.py"):
            _module_names(path)
        self.caches = [
            each
            for each in gc.get_objects()
            if type(each) is _Cache and str(each.__module__).startswith(_CACHING)
        ]
        failing = [item.nodeid for place, item in enumerate(self.tests) if self._trace(place)]
        self._forget()
        gc.collect()
        self.functions = [
            each
            for each in gc.get_objects()
            if type(each) is FunctionType
            and each.__code__.co_filename.startswith(str(self.package))
        ]
        gc.freeze()  # or each child would copy all the memory just to look through it
        return failing

    def _tests_for(self, mutant: Mutant) -> list[int]:
        """Those that reach the change, the likeliest to catch it first, and then the quickest."""

        def at(lines: range, tests: dict[Line, set[int]]) -> set[int]:
            return set().union(*(tests.get((str(mutant.path), line), ()) for line in lines))

        outer, lines = mutant.outer, mutant.lines
        whole = range(outer.lineno, (outer.end_lineno or 0) + 1)
        if not isinstance(outer, ast.FunctionDef):
            lines = whole = range(len(mutant.path.read_bytes().splitlines()) + 1)
        reaching = at(whole if outer.lineno in lines else lines, self.reaching)
        if not isinstance(outer, ast.FunctionDef) and self.package.name != "physics":
            reaching = set(self.cost)  # other files may import the constant
        closely, loosely = at(lines, self.relying), at(whole, self.relying)

        def expense(place: int) -> float:
            odds = 50 if place in closely else 5 if place in loosely else 1
            odds *= 5 if self.tests[place].path.parent.name == self.package.name else 1
            return self.cost[place] / odds / (1 + 50 * self.catches[outer][place])

        return sorted(reaching, key=expense)

    # One mutant

    def _apply(self, mutant: Mutant) -> None:
        """Swap the code inside the live functions, so that methods and closures change too."""
        path, source = mutant.path, mutant.source()
        old, new = (
            dict(_codes(compile(text, path, "exec"))) for text in (path.read_bytes(), source)
        )
        changed = {code: new.get(place) for place, code in old.items()}
        tree, start = ast.parse(source), mutant.outer.lineno
        header = next(n for n in ast.walk(tree) if isinstance(n, ast.stmt) and n.lineno == start)
        for function in (each for each in self.functions if each.__code__.co_filename == str(path)):
            code = function.__code__ = changed.get(function.__code__) or function.__code__
            is_outer = code.co_firstlineno <= start <= max(n or 0 for *_, n in code.co_lines())
            if isinstance(header, ast.FunctionDef) and is_outer and code.co_name == header.name:
                defaults = "".join(f"{ast.unparse(each)}," for each in header.args.defaults)
                function.__defaults__ = eval(defaults or "None", function.__globals__)
        if not isinstance(header, ast.FunctionDef):  # the later constants may be made from this one
            for statement in tree.body:
                if statement.lineno >= start and isinstance(statement, ast.Assign | ast.AnnAssign):
                    _assign_again(statement, path)

    def _try(self, mutant: Mutant, tests: list[int]) -> tuple[Verdict, int]:
        try:
            self._apply(mutant)
        except (SyntaxError, *_CRASHES):  # cosmic-ray takes the / of a signature for a division
            return Verdict.CRASHED, -1
        crashes = 0
        for count, place in enumerate(tests):
            if not crashes and time.process_time() > self.seconds:
                return Verdict.UNFINISHED, -1
            signal.setitimer(signal.ITIMER_VIRTUAL, PATIENCE)
            error = self._run(place)
            if isinstance(error, _CRASHES) and crashes == count:
                if (crashes := crashes + 1) == min(_ALWAYS, len(tests)):
                    return Verdict.CRASHED, -1
            elif error or crashes:
                return Verdict.CAUGHT, place if error else tests[0]
        return Verdict.MISSED, -1

    def verdict(self, mutant: Mutant) -> Verdict:
        tests, (reading, writing) = self._tests_for(mutant), os.pipe()
        if not (child := os.fork()):
            try:
                verdict, place = self._try(mutant, tests)
                os.write(writing, f"{verdict.name} {place}".encode())
            finally:
                os._exit(0)
        os.close(writing)
        with os.fdopen(reading) as pipe:
            answer = pipe.read().split()
        if os.WIFSIGNALED(os.waitpid(child, 0)[1]):
            return Verdict.CAUGHT
        if not answer:
            raise RuntimeError(f"this change could not be made: {mutant}")
        self.catches[mutant.outer][int(answer[1])] += 1
        return Verdict[answer[0]]


def _watch_statements(patch: pytest.MonkeyPatch, folder: str, used: set[Statement]) -> None:
    """Most tests assemble most statements, but few work out any one of them, or set off a caution.

    So each statement is marked with the lines that made it, and is added to `used` when it serves.
    """
    make, work_out, holds = Statement.__init__, Evaluation._work_out, Evaluation.holds

    def making(statement: Statement, *arguments: Any) -> None:
        make(statement, *arguments)
        lines, frame = [], sys._getframe().f_back
        while frame and frame.f_code.co_filename.startswith(folder):
            lines.append((frame.f_code.co_filename, frame.f_lineno))
            frame = frame.f_back
        vars(statement)["made_at"] = lines

    def working_out(evaluation: Evaluation, name: str) -> Any:
        if step := evaluation.plan.step_for(name):
            used.update((step, *step.solves))
        return work_out(evaluation, name)

    def holding(evaluation: Evaluation, caution: Caution) -> Any:
        where = holds(evaluation, caution)
        used.update([caution] * bool(where.any() if hasattr(where, "any") else where))
        return where

    patch.setattr(Statement, "__init__", making)
    patch.setattr(Evaluation, "_work_out", working_out)
    patch.setattr(Evaluation, "holds", holding)
