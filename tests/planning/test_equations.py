"""Which statements hold for a problem, and which quantities a known point has of its own."""

import pytest

from pnjunc.devices.statements import Arithmetic, Strength
from pnjunc.physics.arithmetic import product, same, total
from pnjunc.solving.evaluation import Evaluation


def names(statements):
    return sorted(each.name for each in statements)


@pytest.mark.parametrize(
    ("problem", "source"),
    [
        ({}, "plain"),
        ({"stated": "a"}, "when"),
        ({"stated": "b"}, "when"),
        ({"choices": "a"}, "when"),
        ({"solve": "a"}, "when"),
        ({"asked": "a"}, "when"),
        ({"within": "a"}, "when"),
        ({"stated": "z"}, "when"),  # which requires a
        ({"stated": "u"}, "plain"),  # which can do without it
        ({"stated": "g"}, "plain"),  # which requires it only in a special case
        ({"asked": "z"}, "plain"),
        ({"stated": "a d"}, "plain"),
        ({"stated": "z", "absent": "a"}, "plain"),
    ],
)
def test_a_statement_holds_by_what_the_problem_mentions(toy, problem, source):
    toy.assume("y", 1.0, "plain", strength=Strength.LAW)
    toy.assume("y", 2.0, "when", strength=Strength.LAW, when=("a", "b"), unless=("d",))
    toy.state("z", same, value="a")
    toy.state("u", total, b=None)
    toy.state("g", same, value="a", when=("e",))
    toy.fallback("g", same, value="a")
    assert toy.plan(**problem).source_of("y") == source


def test_a_given_result_does_not_show_that_there_is_a_bias(toy):
    toy.state("z", product, a="a", b="bias")
    assert toy.plan("z").equations.mentioned == {"z", "a"}


def test_a_caution_goes_only_by_what_was_typed(toy):
    toy.caution("y", lambda: True, "typed", when=("a",))
    assert [len(toy.plan(**{how: "a"}).cautions) for how in ("stated", "asked")] == [1, 0]


def test_an_optional_part_is_left_out_with_all_that_requires_it(toy):
    toy.state("leak", product, a="shunt", b="a")
    toy.state("y", total, a="leak", b="shunt", needs=("a",))
    toy.state("_never", same, value="a", when=("g",))
    toy.state("u", same, value="_never")
    toy.state("z", same, value="_unstated")
    toy.state("f", same, value="leak")
    without, whole = toy.plan("a").equations, toy.plan("a shunt g").equations
    assert without.inputs(toy.own("y")) == ("a",)
    assert whole.inputs(toy.own("y")) == ("leak", "shunt", "a")
    assert [without.exists(name) for name in ("y", "z", "leak", "f", "u")] == [1, 1, 0, 0, 0]
    assert all(whole.exists(name) for name in ("leak", "f", "u"))
    assert Evaluation(toy.plan("a shunt"), {"a": 2.0, "shunt": 3.0})["y"] == 9


def test_quantities_that_require_each_other_exist(toy):
    toy.state("y", same, value="z")
    toy.state("z", same, value="y")
    assert toy.plan().equations.exists("y")


def test_a_caution_takes_whatever_can_be_had(toy):
    toy.caution("y", lambda a, b=0.0, ln_d=0.0, e=1.0, f=1.0: True, "", e=2.0, f=None)
    wiring = toy.plan("a d").wiring(toy.cautions[0])
    assert wiring == ({"e": 2.0}, [("a", "a")], [("ln_d", "d")])


def test_an_internal_name_is_known_by_what_it_restates(toy):
    toy.same("_inner", "_outer")
    toy.same("_outer", "y")
    toy.same("y", "a")
    toy.state("_other", same, value="a")
    quantity_of = toy.plan().equations.quantity_of
    assert [*map(quantity_of, ("_inner", "y", "_other", "_none"))] == ["y", "y", "_other", "_none"]


@pytest.fixture
def diode(toy_with_a_point):
    toy = toy_with_a_point
    toy.state("b", same, value="a", source="a fit")
    toy.state("g", same, value="a", restates="a")
    toy.state("h", same, value="a")
    toy.state("y", product, a="b", b="bias")
    return toy


def moving(toy, *stated, **more):
    return "".join(sorted(toy.plan(*stated, **more).equations.moving["@1"] & {*"abdefghuyz"}))


@pytest.mark.parametrize(
    ("problem", "expected"),
    [
        ({"stated": "a y@1"}, "y"),
        ({"stated": "a@1"}, "abghy"),
        ({"solve": "a@1"}, "abghy"),
        ({"absent": "a@1"}, "abghy"),
        ({"stated": "g@1"}, "abghy"),  # which is only another way to state a
        ({"stated": "h@1"}, "hy"),
        ({"stated": "a@1 b"}, "aghy"),  # a stated b overrules its fit at every point
        ({"stated": "a@1 h"}, "abghy"),
        ({"stated": "a@1 g"}, "abghy"),
    ],
)
def test_a_point_has_its_own_value_of_what_follows_from_its_givens(diode, problem, expected):
    assert moving(diode, **problem) == expected


def test_a_stated_value_holds_at_a_point_that_states_neither_it_nor_what_it_restates(diode):
    diode.state("u", same, value="h", restates="h")
    diode.model("z", same, value="d", restates="d")
    assert moving(diode, "a@1") == "abghuy"
    assert moving(diode, "a@1 u") == "abghy"
    assert moving(diode, "z@1") == "yz"


def test_what_is_shared_or_does_not_hold_does_not_move(diode):
    diode.state("d", same, value="bias", shared=True)
    diode.fallback("e", same, value="bias")
    diode.state("f", same, value="bias", when=("u",))
    assert moving(diode, "a") == "y"
    for how in ("stated", "asked", "solve"):
        assert moving(diode, **{how: "u"}) == "fy"


def test_a_statement_is_copied_to_a_point_where_it_differs(diode):
    diode.state("d", same, value="bias", shared=True)
    diode.caution("y", lambda y: True, "moves")
    diode.caution("y", lambda a: True, "stays")
    plan = diode.plan("a y@1 d@1")
    assert names(plan.equations.statements) == ["b", "d", "g", "h", "y", "y@1"]
    assert [(each.message, each.point) for each in plan.cautions] == [
        ("moves", ""),
        ("moves", "@1"),
        ("stays", ""),
    ]
    assert "h@1" not in diode.plan("h@1").equations.own
    assert "h@1" in diode.plan("h@1 a@1").equations.own


def test_a_point_tells_a_constant_of_the_device(diode):
    givens = {"y@1": 6.0, "bias@1": 2.0, "bias": 5.0}
    plan = diode.plan(" ".join(givens), asked="y b@1 y@1")
    assert [Evaluation(plan, givens)[name] for name in ("y", "b@1")] == [15, 3]
    assert names(plan.equations.statements) == ["b", "b@1", "g", "h", "y", "y@1"]


def test_a_part_is_there_at_every_point_but_a_condition_is_not(diode):
    diode.state("z", same, value="a", when=("d",))
    mentioned = diode.plan("bias h a@1 e").equations.mentioned
    assert mentioned == {"bias", "h", "h@1", "a@1", "e"}


@pytest.mark.parametrize("is_warmed", [False, True])
def test_a_nominal_value_is_compared_between_points_at_their_temperatures(diode, is_warmed):
    diode.kind = diode.kind._replace(has_nominal_temperature=is_warmed)
    diode.state("a_temp", product, a="a", b="temp")
    ratio = Arithmetic("a@1/a", ("a@1", "a"), lambda known: known["a@1"] / known["a"])
    givens = {"a": 3.0, "temp": 300.0, "temp@1": 450.0}
    plan = diode.plan(" ".join(givens), (ratio,), asked=ratio.name)
    assert Evaluation(plan, givens)[ratio.name] == (1.5 if is_warmed else 1)


def test_arithmetic_between_points_is_one_statement(diode):
    ratio = Arithmetic("b@1/y@1", ("b@1", "y@1"), lambda known: known["b@1"] / known["y@1"])
    givens = {"a": 3.0, "bias@1": 4.0}
    plan = diode.plan(" ".join(givens), (ratio,), asked=ratio.name)
    assert Evaluation(plan, givens)[ratio.name] == 0.25
    assert names(plan.equations.statements).count(ratio.name) == 1
