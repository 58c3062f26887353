"""Measure how many single deliberate errors in one package of pnjunc the tests catch.

    python scripts/mutate.py physics [--numbers] [diode.py ...]
    python scripts/mutate.py devices --sample 300 --seed 1
    python scripts/mutate.py planning

It needs cosmic-ray, and a system that can fork. No file is written. mutants.py says which errors
are made, and mutant_trials.py how each is tried. A change that makes no difference counts as
missed. The exit status is 1 if the share that is caught is under the package's target.
"""

import argparse
import os
import random
import sys
from collections import Counter
from functools import partial
from pathlib import Path
from typing import NamedTuple

import hypothesis
import pytest
from mutant_trials import Trials, Verdict
from mutants import Mutant, Swaps, moved_names, moved_sides, mutants, reversed_logic

import pnjunc

ROOT = Path(__file__).resolve().parent.parent

# Changes that a float cannot survive, such as + to <<, are left out: they would flatter the score.
_ARITHMETIC, _COMPARISON = "(Add|Sub|Mul|Div|Pow)", "(Eq|NotEq|Lt|LtE|Gt|GtE)"
_OPERATORS = (
    f"ReplaceBinaryOperator_({_ARITHMETIC}_{_ARITHMETIC}|BitOr_BitAnd|BitAnd_BitOr)"
    f"|ReplaceComparisonOperator_{_COMPARISON}_{_COMPARISON}"
    "|ReplaceUnaryOperator_Delete_(USub|Not)|ReplaceAndWithOr|ReplaceOrWithAnd"
)
_WITH_LOGIC = f"{_OPERATORS}|AddNot|ReplaceTrueWithFalse|ReplaceFalseWithTrue"
# A caution's limit is a rough one, so < for <= is no error. Nor does anyone put words in order.
_NO_ERROR = "ReplaceComparisonOperator_(Lt_LtE|LtE_Lt|Gt_GtE|GtE_Gt|(Eq|NotEq)_[LG]tE?)$"
# The laws, fits, plots and subprocesses are slow. Without them the score can only be lower.
_OF_ANSWERS = (
    *("tests/devices", "tests/planning", "tests/solving", "tests/working"),
    *("tests/api", "tests/test_cases.py", "tests/test_released.py", "tests/cli/test_commands.py"),
    *("tests/output/test_formats.py", "tests/output/test_pictures.py"),
)


class Package(NamedTuple):
    target: float
    tests: tuple[str, ...]
    operators: str
    swaps: tuple[Swaps, ...] = ()
    counts_crashes: bool = False  # only where the operators were chosen so that few changes crash


PACKAGES = {
    "physics": Package(0.95, ("pnjunc/physics", "tests/physics"), _OPERATORS, counts_crashes=True),
    "devices": Package(
        0.90,
        _OF_ANSWERS,
        f"(?!{_NO_ERROR})({_WITH_LOGIC})",
        (reversed_logic, moved_names, moved_sides),
    ),
    "planning": Package(0.90, _OF_ANSWERS, _WITH_LOGIC, (reversed_logic,)),
}


class Measurement:
    """A pytest plugin that takes the place of the usual run."""

    def __init__(self, folder: Path, changes: list[Mutant], seconds: float) -> None:
        self.folder, self.changes, self.seconds = folder, changes, seconds
        self.verdicts: Counter[Verdict] = Counter()

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        if session.testsfailed:
            pytest.exit("some tests cannot be collected")
        trials = Trials(self.folder, session.items, self.seconds)
        session.config.pluginmanager.register(trials)
        for name in trials.prepare():
            print(f"Left out, since it fails with nothing changed: {name}")
        # Were a test to fail only in a fork, every change would seem to be caught.
        controls = {(each.path, type(each.outer)): each for each in self.changes}
        trials.seconds = min(self.seconds, 0.5)
        for each in controls.values():
            unchanged = each._replace(source=partial(each.path.read_text, encoding="utf-8"))
            if trials.verdict(unchanged) in (Verdict.CAUGHT, Verdict.CRASHED):
                pytest.exit(f"the tests fail with {each.path.name}:{each.line} unchanged")
        trials.seconds = self.seconds
        for mutant in self.changes:
            verdict = trials.verdict(mutant)
            self.verdicts[verdict] += 1
            if verdict in (Verdict.MISSED, Verdict.UNFINISHED):
                print(f"{verdict.value}: {mutant}", flush=True)
        return True


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    add = parser.add_argument
    add("package", choices=PACKAGES)
    add("files", nargs="*", help="names in the package; all by default")
    add("--numbers", action="store_true", help="change each number by ±1 instead")
    add("--sample", type=int, metavar="N", help="try only this many, drawn at random")
    add("--seed", type=int, default=0, help="for the sample")
    add("--seconds", type=float, default=60, help="of tests, after which a change counts as missed")
    add("--tests", nargs="+", metavar="PATH", help="these in place of the package's usual tests")
    add("--without", nargs="+", default=[], metavar="PATH", help="test files to leave out")
    return parser.parse_intermixed_args()


def main() -> int:
    arguments = _arguments()
    if Path(pnjunc.__file__).resolve().parent != ROOT / "pnjunc":
        sys.exit(f"Another copy of pnjunc is installed: set PYTHONPATH={ROOT}.")
    package, folder = PACKAGES[arguments.package], ROOT / "pnjunc" / arguments.package
    if arguments.numbers:
        package = package._replace(operators="NumberReplacer", swaps=())
    paths = [folder / name for name in arguments.files] or sorted(folder.glob("[a-z]*.py"))
    changes = [each for path in paths for each in mutants(path, package.operators, package.swaps)]
    size = min(arguments.sample or len(changes), len(changes))
    drawn = sorted(random.Random(arguments.seed).sample(range(len(changes)), size))
    print(f"Trying {size} of {len(changes)} changes.", flush=True)

    os.chdir(ROOT)
    # One failing example is enough: the search for the simplest would take most of the time.
    phases = (hypothesis.Phase.explicit, hypothesis.Phase.generate)
    hypothesis.settings.register_profile("unshrunk", phases=phases, report_multiple_bugs=False)
    hypothesis.settings.load_profile("unshrunk")
    options = ["-p", "no:terminal", "-p", "no:cacheprovider", "--capture=no", "--assert=plain"]
    options += [f"--ignore={path}" for path in arguments.without]
    tests = arguments.tests or [path for path in package.tests if path not in arguments.without]
    measurement = Measurement(folder, [changes[place] for place in drawn], arguments.seconds)
    pytest.main([*options, *tests], plugins=[measurement])

    verdicts = measurement.verdicts
    if package.counts_crashes:
        verdicts[Verdict.CAUGHT] += verdicts.pop(Verdict.CRASHED, 0)
    caught, total = verdicts[Verdict.CAUGHT], verdicts.total() - verdicts[Verdict.CRASHED]
    if verdicts.total() < size or not total:
        sys.exit(f"The measurement is not complete: check `pytest {' '.join(tests)}`.")
    if crashed := verdicts[Verdict.CRASHED]:
        print(f"Not counted: {crashed} that crash at once.")
    if unfinished := verdicts[Verdict.UNFINISHED]:
        print(f"Counted as missed: {unfinished} that had tests left after {arguments.seconds:g} s.")
    print(f"Caught {caught} of {total}: {caught / total:.1%}")
    return int(caught / total < package.target)


if __name__ == "__main__":
    sys.exit(main())
