"""Which statements give way, and which inputs are found, as the strengths in `Strength` say."""

import pytest

from pnjunc.devices.statements import Strength
from pnjunc.physics.arithmetic import product, same
from pnjunc.planning.diagnosis import missing_inputs

ASSUMED = (Strength.SETTING, Strength.MATERIAL, Strength.ABSENT, Strength.TYPICAL)


def assume(toy, name, strength, **details):
    toy.assume(name, 1.0, "a book", strength=strength, **details)


def found(plan):
    return {inputs: results for inputs, results in plan.findings if results}


def checked(plan):
    return sorted(each.name for each in plan.checks)


def assumed(plan, names="abd"):
    return "".join(name for name in names if plan.source_of(name))


@pytest.fixture
def two_factors(toy):
    toy.state("y", product, a="a", b="b")
    return toy


@pytest.mark.parametrize("weak", range(1, len(ASSUMED)))
@pytest.mark.parametrize("names", ["ab", "ba"])
def test_a_given_result_fixes_the_input_with_the_weaker_assumption(two_factors, weak, names):
    assume(two_factors, names[0], ASSUMED[weak])
    assume(two_factors, names[1], ASSUMED[weak - 1])
    plan = two_factors.plan("y")
    assert (found(plan), assumed(plan), checked(plan)) == (
        {(names[0],): ("y",)},
        names[1],
        [names[0]],
    )


@pytest.mark.parametrize("how", ["asked", "solve"])
def test_an_assumption_is_withdrawn_for_an_input_that_is_asked_for(two_factors, how):
    assume(two_factors, "a", Strength.SETTING)
    assume(two_factors, "b", Strength.MATERIAL)
    plan = two_factors.plan("y", **{how: "a"})
    assert (plan.sought, found(plan), assumed(plan)) == ({"a"}, {("a",): ("y",)}, "b")


def test_with_nothing_to_find_it_from_only_an_input_to_be_solved_for_loses_its_default(toy):
    assume(toy, "a", Strength.SETTING)
    assert toy.plan(asked="a").available("a")
    assert not toy.plan(solve="a").available("a")
    assert toy.plan(solve="a").ranking.unkept == [toy.own("a")]
    assert toy.plan(asked="a", set_aside="a").sought == set()


def test_a_model_is_withdrawn_for_solve_only_if_it_can_be_overruled(toy):
    toy.model("y", same, value="a", overrulable=True)
    toy.model("z", same, value="a")
    toy.assume("u", 0.0, None, strength=Strength.AT_REST)
    assert [toy.plan("a", solve=name).available(name) for name in "yzu"] == [False, True, True]


def test_what_is_sought(toy):
    toy.state("y", product, a="a", b="b")
    toy.state("z", same, value="b", restates="b")
    toy.state("u", same, value="b", restates="b", source="a book")
    assume(toy, "b", Strength.SETTING)
    sought = {name: toy.plan(asked=name).sought for name in "aybzu"}
    assert sought == {"a": {"a"}, "y": set(), "b": {"b"}, "z": {"b"}, "u": {"u"}}
    assert toy.plan("z", asked="z").sought == toy.plan("b", asked="z").sought == set()
    assert toy.plan(asked="a", solve="b").sought == {"a", "b"}
    assert toy.plan(asked="z", solve="y").sought == {"b", "y"}
    assert toy.plan(solve="z").sought == {"b", "z"}
    assert toy.plan(asked="d", within="a b y area").sought == {"a", "d"}


def test_of_a_fit_and_its_input_that_are_both_asked_for_the_input_is_found(toy):
    assume(toy, "a", Strength.SETTING)
    toy.state("b", same, value="a", source="a fit")
    toy.state("y", product, a="a", b="b")
    plan = toy.plan("y", asked="a b")
    assert (plan.is_used(toy.own("b")), plan.is_used(toy.own("a"))) == (True, False)


def test_within_a_rank_the_statement_that_comes_first_is_kept(toy):
    toy.state("y", product, a="a", b="b")
    toy.state("a", same, value="d", source="a fit")
    assume(toy, "b", Strength.MATERIAL)
    assert assumed(toy.plan("y d")) == "a"


def test_a_statement_that_was_not_needed_is_a_check_if_all_of_it_is_known(toy):
    toy.state("y", product, a="a", b="b")
    toy.model("z", same, value="a")
    toy.fallback("z", same, value="b")
    toy.assume("a", 1.0, None, strength=Strength.BACKGROUND)
    toy.state("u", same, value="d", source="a fit")
    assert checked(toy.plan("y z a b u")) == ["y", "z"]


def test_a_choice_takes_the_place_of_a_statement(toy):
    toy.state("y", same, value="a")
    plan = toy.plan(choices="y")
    assert (plan.available("y"), plan.available("a")) == (True, False)


def test_a_given_that_is_set_aside_leaves_the_assumptions_alone(two_factors):
    assume(two_factors, "b", Strength.TYPICAL)
    assert found(two_factors.plan("y a")) == {("b",): ("y",)}
    plan = two_factors.plan("y a", set_aside="y")
    assert (found(plan), checked(plan)) == ({}, ["y"])
    assert found(two_factors.plan("y", set_aside="y")) == {("a",): ("y",)}


def test_a_default_that_is_set_aside_keeps_its_strength(two_factors):
    assume(two_factors, "a", Strength.SETTING)
    assume(two_factors, "b", Strength.TYPICAL)
    assert assumed(two_factors.plan("y", set_aside="a")) == "a"


def test_a_model_that_is_overruled_and_set_aside_finds_nothing(toy):
    toy.model("y", same, value="a", overrulable=True)
    assert toy.plan("y").available("a")
    assert not toy.plan("y", set_aside="y").available("a")


def test_a_target_makes_its_model_a_law(toy):
    toy.model("y", product, a="a", b="b")
    toy.assume("y", 0.0, None, strength=Strength.AT_REST)
    assume(toy, "b", Strength.SETTING)
    assert assumed(toy.plan("y a")) == "b"
    plan = toy.plan("y a", targets="y")
    assert (found(plan), assumed(plan)) == ({("b",): ("y",)}, "")


def test_a_target_fixes_what_is_asked_though_an_ordinary_input_is_open(toy):
    toy.state("y", product, a="area", b="b")
    assume(toy, "b", Strength.SETTING)
    assert assumed(toy.plan("y", asked="b")) == "b"
    plan = toy.plan("y", asked="b", targets="y")
    assert assumed(plan) == ""
    assert "area" in plan.fixed_with(Strength.STAND_IN)
    assert plan.ranking.unkept == [toy.own("b")]


def test_a_stand_in_is_only_for_an_open_input_that_nobody_asked_for(toy):
    toy.state("y", product, a="area", b="a")
    toy.state("z", same, value="tt")
    toy.state("rl", same, value="d")

    def stand_ins(*stated, **more):
        return toy.plan(*stated, **more).fixed_with(Strength.STAND_IN) & {"area", "tt"}

    assert stand_ins("a") == stand_ins("a area", asked="y") == set()
    assert stand_ins("a", asked="y") == {"area", "tt"}
    assert stand_ins("a z", asked="y") == stand_ins("a", asked="y", solve="tt") == {"area"}
    assert stand_ins("a", asked="y area") == {"tt"}
    assert not toy.plan(asked="rl").available("rl")


def test_a_fit_runs_backwards_only_for_an_input_that_is_asked_for(toy):
    toy.state("y", same, value="a", source="a fit")
    toy.state("z", product, a="a", b="b", source="a fit")
    assert not toy.plan("y").available("a")
    assert not toy.plan("y", asked="d").available("a")
    assert found(toy.plan("y", asked="a")) == {("a",): ("y",)}
    assert toy.own("z") in toy.plan("z", asked="a").ranking.unkept


@pytest.mark.parametrize(
    ("strengths", "is_used"),
    [
        ((Strength.MATERIAL, Strength.MATERIAL), False),
        ((Strength.MATERIAL, Strength.SETTING), True),
    ],
)
def test_two_properties_of_a_material_do_not_share_one_fit(toy, strengths, is_used):
    toy.state("y", product, a="a", b="b", source="a fit")
    for name, strength in zip("ab", strengths, strict=True):
        assume(toy, name, strength)
    assume(toy, "d", Strength.SETTING)
    assert toy.plan("y", asked="a b d").is_used(toy.own("y")) == is_used
    assert toy.plan("y", asked="a d").is_used(toy.own("y"))


def test_a_fit_is_not_run_backwards_by_way_of_a_law(toy):
    toy.state("b", same, value="a", source="a fit")
    toy.state("y", product, a="b", b="d")
    assume(toy, "d", Strength.ABSENT)
    plan = toy.plan("y")
    assert (plan.available("b"), plan.available("a")) == (True, False)
    assert toy.plan("y", asked="a").available("a")


def test_an_input_is_found_through_a_fit_that_runs_forwards(toy):
    toy.state("b", same, value="d", source="a fit")
    toy.state("y", product, a="a", b="b")
    assume(toy, "a", Strength.TYPICAL)
    plan = toy.plan("y d")
    assert (found(plan), assumed(plan)) == ({("a",): ("y",)}, "b")


def test_a_surer_value_is_not_found_from_a_typical_one(two_factors):
    assume(two_factors, "a", Strength.FITTED)
    assume(two_factors, "b", Strength.TYPICAL)
    plan = two_factors.plan("y")
    assert (found(plan), assumed(plan)) == ({("b",): ("y",)}, "a")


def test_two_typical_values_do_not_share_one_given(toy):
    toy.model("y", product, a="a", b="b")
    for name in "ab":
        assume(toy, name, Strength.TYPICAL)
    plan = toy.plan("y")
    assert (found(plan), assumed(plan), checked(plan)) == ({}, "ab", ["y"])
    assert found(toy.plan("y", asked="a")) == {("a",): ("y",)}


@pytest.mark.parametrize("strength", ASSUMED)
def test_an_overruled_model_finds_no_input_from_a_guess(toy, strength):
    toy.model("y", product, a="a", b="b", overrulable=True)
    assume(toy, "b", strength)
    assert toy.plan("y").available("a") == (strength is not Strength.TYPICAL)
    assert toy.plan("y", asked="a").available("a")


def test_a_fallback_runs_forwards_and_only_if_the_formula_lacks_an_input(toy):
    toy.state("y", product, a="a", b="b")
    toy.fallback("y", same, value="a")
    law, fallback = toy.statements["y"]
    assert toy.plan("a b").step_for("y") is law
    assert toy.plan("a b").ranking.unkept == [fallback]
    plan = toy.plan("a")
    assert (plan.step_for("y"), plan.available("b")) == (fallback, False)
    assert not toy.plan("y").available("a")
    assert toy.plan("b").is_used(law) is False
    assert law in toy.plan("b").matching.variables


def test_a_fitted_constant_gives_way_only_to_known_points(toy, toy_with_a_point):
    for device in (toy, toy_with_a_point):
        device.state("y", lambda a, b, bias: a * b * bias)
        assume(device, "a", Strength.SETTING, fitted=True)
        assume(device, "b", Strength.ABSENT)
    assert assumed(toy.plan("y bias")) == "a"
    assert assumed(toy_with_a_point.plan("y@1 bias@1")) == "b"


def test_a_fitted_constant_that_is_weaker_than_that_is_not_raised(toy_with_a_point):
    toy = toy_with_a_point
    toy.state("y", lambda a, b, bias: a * b * bias)
    assume(toy, "a", Strength.BACKGROUND, fitted=True)
    assume(toy, "b", Strength.AT_REST)
    assert assumed(toy.plan("y@1 bias@1")) == "b"


def test_each_input_is_credited_to_the_givens_that_are_new_to_it(toy):
    toy.state("z", same, value="d")
    toy.state("y", product, a="a", b="d")
    toy.state("u", product, a="a", b="g")
    toy.state("f", same, value="g")
    toy.state("e", same, value="h")
    plan = toy.plan("y z g e")
    assert plan.findings == [(("d",), ("z",)), (("h",), ("e",)), (("a",), ("y",))]
    assert [plan.found_from(name) for name in "dauf"] == [("z",), ("y",), ("y",), ()]


def test_a_given_is_known_under_the_names_that_restate_it(toy):
    toy.state("b", same, value="a", restates="a")
    toy.state("y", same, value="b", restates="b")
    toy.state("z", same, value="a")
    forwards, backwards = toy.plan("a"), toy.plan("y")
    assert [forwards.stated_as(name) for name in "abyzd"] == ["a", "a", "a", None, None]
    assert [backwards.stated_as(name) for name in "abyz"] == ["y", "y", "y", None]
    toy.state("a", same, value="u", restates="u")
    assert toy.plan().restates("a", "u")
    pairs = ("ya", "yb", "ay", "za", "az", "aa")
    assert [forwards.restates(*pair) for pair in pairs] == [True, True, False, False, False, True]


@pytest.mark.parametrize("overrulable", [False, True])
def test_a_given_stands_for_what_it_restates_even_while_that_is_open(toy, overrulable):
    toy.state("y", product, a="a", b="b", restates="a", overrulable=overrulable)
    assume(toy, "a", Strength.MATERIAL)
    assume(toy, "b", Strength.ABSENT)
    assert assumed(toy.plan("y")) == ("a" if overrulable else "b")


def test_a_statement_that_is_made_weak_runs_only_backwards(toy):
    toy.state("y", same, value="a", strength=Strength.DISPLACED, beside=True)
    assert toy.plan("y", asked="a").available("a")
    assert not toy.plan("a", asked="y").available("y")


def test_what_would_settle_a_result(toy):
    toy.state("y", product, a="a", b="b")
    toy.state("b", product, a="d", b="e")
    toy.state("z", same, value="y")
    assert missing_inputs(toy.plan(), "y", "gabdez") == [("z",), ("a", "b"), ("a", "d", "e")]
    assert missing_inputs(toy.plan("a"), "y", "deb") == [("b",), ("d", "e")]
    assert missing_inputs(toy.plan(), "y", "ad") == []
