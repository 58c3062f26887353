"""The matching and its blocks, against linear algebra and SciPy's graph algorithms."""

import numpy as np
import pytest
from scipy.sparse.csgraph import connected_components

from pnjunc.devices.statements import Statement
from pnjunc.planning.blocks import blocks_behind
from pnjunc.planning.matching import Matching

NAMES = "abcdefg"


def offered(givens, *equations):
    matching, statements = Matching(givens), [Statement(each[0], {}) for each in equations]
    kept = [matching.keep(s, tuple(each)) for s, each in zip(statements, equations, strict=True)]
    return matching, statements, kept


def rank(rows):
    return np.linalg.matrix_rank(np.array(rows))


@pytest.mark.parametrize("seed", range(15))
def test_it_keeps_and_determines_what_random_linear_equations_would(seed):
    random, unit = np.random.default_rng(seed), dict(zip(NAMES, np.eye(len(NAMES)), strict=True))
    matching, rows = Matching("a"), [unit["a"]]
    for _ in range(8):
        names = tuple(map(str, random.choice(list(NAMES), random.integers(1, 4), replace=False)))
        row = sum(random.uniform(1, 2) * unit[name] for name in names)
        assert matching.keep(Statement(names[0], {}), names) == (rank([*rows, row]) > rank(rows))
        rows.append(row)
        assert len(matching.variables) == len(matching.fixed_by) == rank(rows) - 1
        for name in NAMES:
            assert matching.is_determined(name) == (rank([*rows, unit[name]]) == rank(rows))


@pytest.mark.parametrize("seed", range(15))
def test_blocks_are_the_strong_components_each_after_those_that_it_needs(seed):
    needs = np.random.default_rng(seed).random((len(NAMES),) * 2) < 0.25
    needs[:, 0] = needs[0] = False
    needs[1] = True  # b needs all the others, and a is given
    equations = [name + "".join(np.array([*NAMES])[needs[NAMES.index(name)]]) for name in NAMES[1:]]
    matching, _, _ = offered("a", *equations)
    blocks = blocks_behind("b", matching, lambda name: name == "a")
    _, labels = connected_components(needs, connection="strong")
    components = {frozenset(np.array([*NAMES])[labels == label]) for label in labels[1:]}
    assert sorted(map(sorted, blocks)) == sorted(map(sorted, components))
    place = {name: place for place, block in enumerate(blocks) for name in block} | {"a": -1}
    assert all(place[name] <= place[each[0]] for each in equations for name in each)


def test_a_copy_goes_its_own_way():
    matching, _, _ = offered("", "ab")
    other = matching.copy()
    assert other.suppose("b")
    assert not other.suppose("a")
    assert (other.is_determined("a"), matching.is_determined("a")) == (True, False)


def test_a_dropped_statement_frees_its_unknown_alone():
    matching, (first, second), _ = offered("", "ab", "cd")
    matching.drop(Statement("never kept", {}))
    matching.drop(first)
    assert (matching.fixed_by, matching.variables) == ({"c": second}, {second: ("c", "d")})


def test_what_a_variable_rests_on_ends_at_givens_and_open_inputs():
    matching, _, _ = offered("g", "bcg", "ab", "de")
    assert matching.resting_on("a") == set("abcg")
