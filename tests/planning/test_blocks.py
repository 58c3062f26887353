"""How a block is worked out: forwards, by a closed form, rearranged, bracketed or searched."""

import math

import pytest

from pnjunc.physics.arithmetic import ln_product, product, same, total
from pnjunc.physics.elementary import described, exp
from pnjunc.planning.blocks import Rearranged, Searched
from pnjunc.solving.evaluation import Evaluation


def value(toy, name, **givens):
    return Evaluation(toy.plan(" ".join(givens)), givens)[name]


def loop_of(plan, name):
    (loop,) = plan.searches_behind([name])
    return "".join(loop.guessed), "".join(test.name for test in loop.tests)


def tangled(a, b=1.0):
    """No rearrangement gives either argument."""
    return a * b * exp(a * b)


def test_a_chain_runs_backwards_one_formula_at_a_time(toy):
    toy.state("y", product, a="a", b=4)
    toy.same("z", "y", because=("model",))
    toy.state("u", total, a="z", b=1.5, needs=("z", "g", "zz"))
    assert value(toy, "a", u=11.5, g=0.0, zz=0.0) == 2.5
    plan = toy.plan("u g zz", choices="model")
    assert [plan.inputs(name) for name in "ayz"] == [("y",), ("z", "model"), ("u", "g", "zz")]
    assert [plan.resolve(name) for name in "ayz"] == ["a", "z", "z"]
    assert plan.statements_behind("a") == [toy.own(name) for name in "uzy"]
    assert plan.in_order("a", stop_at=lambda name: name == "y") == ["y", "a"]
    assert toy.plan("u g zz").inputs("y") == ("z",)


def test_logarithms_go_through_a_rearranged_formula(toy):
    toy.state("y", ln_product, ln_a="a", b="b")
    assert value(toy, "a", y=6.0, b=2.0) == pytest.approx(3)
    assert value(toy, "b", y=6.0, a=2.0) == pytest.approx(3)


@pytest.mark.parametrize(
    ("formula", "bindings", "name", "step"),
    [
        (lambda a: a**2, {"a": "area"}, "area", Rearranged),
        (lambda a: a**2, {"a": "bias"}, "bias", Searched),
        (lambda a: a**2, {}, "a", Searched),
        (lambda ln_a: ln_a**2, {"ln_a": "area"}, "area", Searched),
        (lambda a: a**2, {"a": "von"}, "von", Rearranged),
        (product, {"b": "a"}, "a", Searched),
        (lambda: 1.0, {"needs": ("a",)}, "a", Searched),
        (tangled, {}, "a", Searched),
        (described("in words")(lambda a: 2 * a), {}, "a", Searched),
    ],
)
def test_what_may_have_several_roots_is_searched_for(toy, formula, bindings, name, step):
    toy.state("y", formula, **bindings)
    assert type(toy.plan("y").step_for(name)) is step


def test_a_bundle_stands_for_its_inputs(toy):
    toy.state("_all", lambda a, b: (a, b), bundle=True)
    toy.state("y", lambda whole, d: whole[0] * d, whole="_all")
    assert value(toy, "y", a=2.0, b=3.0, d=5.0) == 10
    assert [toy.plan(stated).available("_all") for stated in ("a d", "a b")] == [False, True]
    plan = toy.plan("y a b")
    (loop,) = plan.searches_behind("d")
    assert (loop.guessed, loop.inputs) == (("d",), ("y", "a", "b"))
    assert plan.statements_in(loop) == [toy.own("y"), toy.own("_all")]


def test_a_closed_form_spares_a_search_only_if_its_inputs_are_known(toy):
    toy.state("y", lambda a: a * a)
    toy.solution("a", lambda y, g: math.sqrt(y), of=("y",))
    assert value(toy, "a", y=9.0, g=0.0) == 3
    assert toy.plan("y g").step_for("a").solves == (toy.own("y"),)
    assert loop_of(toy.plan("y"), "a") == ("a", "y")


def test_a_found_input_rests_on_the_choice_that_selected_its_formula(toy):
    toy.state("y", tangled, because=("model", "book"))
    assert toy.plan("y", choices="model effects").behind("a") == {"a", "y", "model"}


def test_a_closed_form_is_not_used_with_an_input_that_rests_on_its_unknown(toy):
    toy.state("y", tangled)
    toy.state("z", same, value="a")
    toy.solution("a", same, of=("y",), value="z")
    assert loop_of(toy.plan("y"), "a") == ("a", "y")


def test_a_closed_form_needs_every_statement_that_it_solves(toy):
    toy.state("y", tangled)
    toy.state("z", same, value="d")
    toy.solution("a", same, of=("y", "z"), value="y")
    assert loop_of(toy.plan("y d"), "a") == ("a", "y")


@pytest.fixture
def divider(toy):
    """y = a + z and z = 3·a."""
    toy.state("y", lambda a, z: a + z)
    toy.state("z", product, a="a", b=3.0)
    return toy


def test_a_closed_form_opens_a_loop(divider):
    divider.solution("a", lambda y: y / 4, of=("y", "z"))
    assert divider.plan("y").searches_behind("az") == []
    assert [value(divider, name, y=8.0) for name in "az"] == [2, 6]


def test_a_bracket_takes_the_place_of_a_search(divider):
    divider.bracket("a", "y", lambda: (0.0, 100.0))
    plan = divider.plan("y")
    assert (plan.searches_behind("z"), plan.step_for("a").loop.members) == ([], {"a", "z"})
    assert value(divider, "z", y=8.0) == pytest.approx(6)


@pytest.mark.parametrize(
    ("name", "result", "ends"),
    [("a", "z", lambda: (0, 9)), ("a", "y", lambda z: (0, z)), ("z", "y", lambda: (0, 9))],
    ids=["of another result", "with ends from the loop", "not forwards"],
)
def test_a_bracket_that_does_not_fit_is_not_used(divider, name, result, ends):
    divider.bracket(name, result, ends)
    assert loop_of(divider.plan("y"), "a") == ("a", "y")


def test_a_bracket_is_for_one_unknown(toy):
    toy.state("y", tangled, needs=("b",))
    toy.state("z", tangled, a="b", b="a", needs=("a",))
    toy.bracket("a", "y", lambda: (0, 9))
    assert loop_of(toy.plan("y z"), "a") == ("ab", "yz")


def test_a_loop_guesses_an_input_and_tests_a_given(divider):
    divider.state("u", same, value="z")
    plan = divider.plan("y")
    (loop,) = plan.searches_behind("u")
    assert (loop_of(plan, "u"), loop.inputs) == (("a", "y"), ("y",))
    assert plan.behind("a") == plan.used_by("az") == set("ayz")
    assert plan.ancestors("a") == set("ay")
    assert {*plan.statements_behind("a")} == {divider.own("y"), divider.own("z")}


@pytest.mark.parametrize("count", [2, 3, 4])
def test_as_many_are_guessed_as_it_takes(toy, count):
    inputs, results = "abde"[:count], "fghu"[:count]
    toy.state("z", lambda: 1.0, needs=tuple(inputs))
    for name in results:
        toy.state(name, lambda: 1.0, needs=(*inputs, "z"))
    # Past three guesses, it gives up choosing and guesses them all.
    assert loop_of(toy.plan(" ".join(results)), "a")[0] == inputs + "z" * (count > 3)


def test_one_guess_serves_two_inputs_if_the_other_then_follows(toy):
    toy.state("y", lambda a, b: a + b * exp(b))
    toy.state("z", tangled, needs=("b",))
    assert loop_of(toy.plan("y z"), "a") == ("b", "z")


def test_a_loop_with_no_input_guesses_a_named_quantity(toy):
    toy.state("_a", tangled, a="z")
    toy.state("z", tangled, a="_a")
    assert loop_of(toy.plan(), "z") == ("z", "z")


def test_one_guess_at_a_result_is_better_than_two_at_inputs(toy):
    toy.state("u", lambda a, b: tangled(a, b))
    toy.state("y", lambda a, u: a + tangled(u))
    toy.state("z", lambda b, u: b + tangled(u))
    assert loop_of(toy.plan("y z"), "a") == ("u", "u")


def test_a_loop_is_tested_at_a_given_rather_than_at_one_of_its_unknowns(toy):
    toy.state("u", lambda a, b: tangled(a) + b)
    toy.state("y", lambda a, b: a + b)
    toy.state("z", lambda b, u: tangled(b) + u * 2, needs=("a",))
    guessed, tests = loop_of(toy.plan("y z"), "a")
    assert (guessed, tests) == ("a", "z")


def test_a_closed_form_waits_for_its_inputs_within_the_loop(divider):
    divider.solution("a", lambda z: z / 3, of=("z",))
    assert loop_of(divider.plan("y"), "a") == ("a", "y")


def test_a_constant_of_the_device_is_guessed_before_a_voltage(toy):
    toy.state("y", lambda bias, d: bias + d)
    toy.state("z", product, a="bias", b="d")
    assert loop_of(toy.plan("y z"), "d")[0] == "d"


def test_a_curve_rests_on_what_its_path_takes_in(toy):
    toy.state("u", product, a="a", b="b")
    toy.state("g", same, value="d")
    toy.state("y", product, a="u", b="g")
    toy.slope("z", "y", "a", "a", lambda: 1e-3)
    plan, slope = toy.plan("a b d"), toy.own("z")
    assert [*plan.equations.path(slope)] == ["u", "y"]
    assert sorted(plan.inputs("z")) == ["a", "b", "g"]
    assert plan.behind("z") == set("zabgduy")
    assert {each.name for each in plan.statements_behind("z")} == set("zguy")
    assert plan.along(slope).given == set("abg")
    assert value(toy, "z", a=2.0, b=3.0, d=5.0) == pytest.approx(15)


def test_a_root_does_not_rest_on_what_it_varies(toy):
    toy.state("y", lambda a, b, d: a * b * d)
    toy.root("b", "where y is 60", "y", 60.0, lambda: (1.0, 100.0))
    assert toy.plan("a d").inputs("b") == ("a", "d")
    assert value(toy, "b", a=4.0, d=3.0) == pytest.approx(5)


@pytest.mark.parametrize("overrulable", [False, True])
def test_a_curve_holds_a_stated_value_only_if_that_overrules_its_model(toy, overrulable):
    toy.model("u", same, value="a", overrulable=overrulable)
    toy.state("y", product, a="a", b="u")
    toy.slope("z", "y", "a", "a", lambda: 1e-3)
    assert value(toy, "z", a=3.0) == pytest.approx(6)
    assert value(toy, "z", a=3.0, u=3.0) == pytest.approx(3 if overrulable else 6)
