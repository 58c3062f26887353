"""No result hinges on the last bit of an input, or of an elementary function.

Processors differ in that bit, and so do a float and an array on one processor. Here it is moved on
purpose, so a cancellation shows on every machine.
"""

import random
import sys
from contextlib import contextmanager

import numpy as np
import pytest

import pnjunc
from pnjunc.physics import elementary, trigonometry

TOLERANCE = 1e-9
ULP = 2.0**-52
# A level's zero is arbitrary. It is a sum of energies of some eV, and is good to their rounding.
FLOORS = dict.fromkeys(("ec", "ev", "ei", "efn", "efp"), 1e-13)
# For most laws these are the difference between two close biases, and in reverse little differs.
SLOPES = {"rd", "rd_area", "cd", "cd_area", "cd_ac", "cd_ac_area"}
INEXACT = [
    *(getattr(elementary, n) for n in "exp expm1 log log1p logaddexp power sinh tanh".split()),
    *(getattr(trigonometry, name) for name in ("sin", "cos", "asin")),
]

PN = {"na": 1e17, "nd": 1e16}
SHORT = PN | {"wp": 1e-4, "thickness_n": 2e-3}
HETERO = {"material_p": "GaAs", "material_n": "Al0.3Ga0.7As", "na": 1e18, "nd": 1e17}
PIN = {"na": 1e18, "nd": 2e18, "thickness_i": 5e-4}
ZENER = {"isat": 1e-14, "vbr": 2.4, "ideality": 2.0}
BIASES = [-20.0, -2.0, -1e-3, 0.0, 1e-3, 0.3, 0.6]
PHASES = [0.0, 30.0, 90.0, 180.0, 270.0, 360.0, 450.0, 540.0]

# A command, its inputs, and results besides the usual. A list is an array, and its items floats.
CASES = [
    ("material", {"nd": [0.0, 1e10, 1e16], "na": 0.0}, ""),
    ("material", {"na": [1e15, 1e20], "temp": 77.0, "effects": "all"}, ""),
    ("vbi", PN | {"temp": [20.0, 300.0, 900.0]}, ""),
    ("vbi", HETERO, ""),
    (
        "vbi",
        PN | {"material_p": "Ge", "material_n": "Si", "eg_p": 0.7, "eg_n": 1.1, "dec": 0.4},
        "",
    ),
    ("depletion", {"na": [1e12, 1e21], "nd": [1e20, 1e12], "one_sided": True}, ""),
    ("depletion", HETERO | {"bias": BIASES}, ""),
    ("depletion", PIN | {"nd_i": 1e15, "bias": BIASES}, "xi"),
    ("cj", {"na": [1e12, 1e21], "nd": [1e20, 1e12], "one_sided": True}, ""),
    ("cj", {"gradient": 1e20, "area": 1e-4, "bias": BIASES[:-1]}, ""),
    ("iv", {"isat": 1e-14, "rs": 10.0, "rsh": 1e9, "bias": BIASES}, "pd r_dc"),
    ("iv", {"isat": 1e-14, "i": [-1e-14, -5e-15, 0.0, 1e-20, 1e-3]}, ""),
    ("iv", ZENER | {"bias": [-2.5, -1.0, 0.0, 0.6]}, "i_breakdown"),
    ("iv", ZENER | {"rs": 10.0, "bias": [-5.0, 0.0, 0.6]}, ""),
    ("iv", ZENER | {"i": [-1e-3, 0.0, 1e-3]}, ""),
    ("iv", {"von": 0.7, "count": 3, "rs": 100.0, "vbr": 1.1, "bias": [-3.3, 0.0, 2.1, 5.0]}, ""),
    ("iv", SHORT | {"bias": BIASES}, ""),
    ("iv", SHORT | {"model": "two-diode", "bias": BIASES}, ""),
    ("iv", SHORT | {"model": "real", "bias": [-2.0, 0.0, 0.8]}, ""),
    ("iv", HETERO | {"bias": [-0.1, 0.0, 1.0]}, ""),
    ("breakdown", {"vbr": 100.0, "miller_n": 4.0, "vr": [0.0, 0.1, 1.0, 90.0]}, "p_ion"),
    ("breakdown", {"na": 1e19, "nd": [1e15, 2e18]}, ""),
    ("schottky", {"metal": "Au", "nd": 1e16, "area": 1e-4, "bias": BIASES[:-1]}, ""),
    ("schottky", {"metal": "Al", "na": 1e16, "image_force": True, "bias": [-2.0, 0.0, 0.1]}, ""),
    ("spice", PN | {"area": 1e-4}, ""),
    ("regulator", {"vs": [5.0, 6.6, 9.0], "r": 100.0, "rl": 1e3, "vz": 6.0, "rz": 5.0}, ""),
    ("regulator", {"vs": [3.3, 8.4, 9.4], "r": 110.0, "il": 0.03, "vz": 5.1}, ""),
    ("regulator", {"vs": [5.3, 8.1], "r": 100.0, "vz": 5.1, "izk": 2e-3, "imax": 0.03}, "il_min"),
    (
        "rectifier",
        {"circuit": "bridge", "vpeak": [1.4, 1.4003, 1.42, 12.0], "von": 0.7, "rl": 1e3},
        "",
    ),
    (
        "rectifier",
        {"circuit": "half", "vpeak": 1.4, "von": 0.7, "rl": 1e3, "phase": PHASES},
        "v_source v_load i_diode",
    ),
    (
        "rectifier",
        {"circuit": "full", "vpeak": 12.0, "rl": 1e3, "c": 1e-3, "freq": 50.0, "phase": PHASES},
        "v_load i_diode",
    ),
    ("photo", {"iph": [0.0, 1e-12, 3.0], "isat": 1e-9, "rs": 0.02, "rsh": 50.0}, ""),
    ("photo", {"iph": 3.0, "isat": 1e-9, "rs": 0.02, "rl": [0.0, 0.1, 1e3]}, ""),
    ("photo", {"iph": 3.0, "isat": 1e-9, "rs": 0.02, "bias": [-2.0, 0.0, 0.5]}, "p_load"),
    ("led", {"material": "GaAs", "i": [0.0, 0.02], "tau_r": 3e-8, "tau_nr": 1e-7, "n_r": 3.6}, ""),
]
PROFILES = [
    *(SHORT | {"model": "two-diode", "bias": bias} for bias in (-2.0, 0.0, 0.6)),
    *(SHORT | {"model": "real", "bias": bias} for bias in (-2.0, 0.75)),
    *(HETERO | {"wp": 1e-4, "wn": 1e-4, "bias": bias} for bias in (-2.0, 0.0, 1.2)),
    PN | {"bias": -2.0},
    {"material": "Ge", "temp": 500.0, "na": 4e12, "nd": 1e14, "model": "real", "bias": -10.0},
    {"nd": 1e16, "wn": 1e-5, "taup": 1e-3, "bias": 0.5},
    {"gradient": 1e20, "bias": -2.0},
    *(PIN | {layer: 1e15, "bias": bias} for layer in ("nd_i", "na_i") for bias in (-2.0, -40.0)),
    {"thickness_i": 5e-4, "na_i": 1e14, "vbi": 0.9, "bias": -40.0},
    *({"metal": "Au", "nd": 1e16, "wn": 1e-3, "bias": bias} for bias in (-2.0, 0.0, 0.3)),
]


def label(value):
    return ",".join(f"{k}={v}" for k, v in value.items()) if isinstance(value, dict) else value


def nudged(value, dice, ulps):
    steps = (-ulps, -1, 1, ulps)
    if isinstance(value, np.ndarray):
        draws = np.reshape(dice.choices(steps, k=value.size), value.shape)
        return (value * (1 + ULP * draws)).astype(value.dtype)
    return value * (1 + ULP * dice.choice(steps)) if isinstance(value, float) else value


@contextmanager
def other_processor(dice):
    """Every elementary function is out by a bit, except at 0 and ±1, which all libraries hit."""

    def inexact(function):
        def call(*arguments):
            value = function(*arguments)
            return elementary.where(abs(value) == 1, value, nudged(value, dice, 1))

        return call

    with pytest.MonkeyPatch.context() as patch:
        for module in [m for name, m in sys.modules.items() if name.startswith("pnjunc.physics.")]:
            for name, value in list(vars(module).items()):
                if callable(value) and value in INEXACT:
                    patch.setattr(module, name, inexact(value))
        yield


def results(command, inputs, extras):
    result = getattr(pnjunc, command)(**inputs)
    return result.values | {name: getattr(result, name) for name in extras.split()}


def differs(name, one, other):
    """A zero must stay zero, and an empty value empty."""
    if any(isinstance(np.ravel(each)[0], str) for each in (one, other)):
        return np.asarray(one) != np.asarray("" if other is None else other)
    one, other = np.asarray(one, float), np.asarray(other, float)
    return ~np.isclose(one, other, TOLERANCE, FLOORS.get(name, 0.0), equal_nan=True)


def assert_steady(command, inputs, extras):
    dice = random.Random(0)
    inputs = {k: np.array(v) if isinstance(v, list) else v for k, v in inputs.items()}
    expected, moved = results(command, inputs, extras), {}
    size = max(np.size(value) for value in inputs.values())

    def compare(given, wanted):
        with other_processor(dice):
            found = results(command, {k: nudged(v, dice, 3) for k, v in given.items()}, extras)
        for name in wanted.keys() & found.keys():
            checked = np.asarray(given.get("bias", 0.0)) >= 0 if name in SLOPES else True
            if np.any(differs(name, wanted[name], found[name]) & checked):
                moved[name] = (wanted[name], found[name])

    def point(values, index):
        return {k: v.tolist()[index] if np.ndim(v) else v for k, v in values.items()}

    for _ in range(3):
        compare(inputs, expected)
    for index in range(size):
        wanted = point(expected, index)
        try:
            compare(point(inputs, index), wanted)
        except pnjunc.Refusal:
            # Alone, a point with no answer is refused. In an array it is left empty.
            assert np.isnan(wanted[{"iv": "bias", "rectifier": "vdc"}[command]])
    assert not moved, "\n".join(f"{k}: {v}" for k, v in moved.items())


@pytest.mark.parametrize(("command", "inputs", "extras"), CASES, ids=label)
def test_a_result_does_not_hinge_on_the_last_bit(command, inputs, extras):
    assert_steady(command, inputs, extras)


@pytest.mark.parametrize("device", PROFILES, ids=label)
def test_nor_does_a_profile_even_on_an_edge_or_a_contact(device):
    view = pnjunc.profile(**device)
    first, last = (np.ravel(edge)[0] for edge in (view.edge_p, view.edge_n))
    places = {edge * share for edge in (first, last) for share in (0.0, 0.5, 1.0, 1.001)}
    places |= {view.x[0], view.x[-1], device.get("thickness_i", 0.0)}
    assert_steady("profile", device | {"x": sorted(places)}, "")


def test_the_other_processor_reaches_the_formulas():
    with other_processor(random.Random(0)):
        currents = {pnjunc.iv(isat=1e-14, bias=0.6).i for _ in range(5)}
    assert len(currents) > 1


@pytest.mark.parametrize(
    ("command", "inputs", "name"),
    [
        ("iv", ZENER | {"bias": 0.0}, "i"),
        ("iv", ZENER | {"bias": 0.0, "rs": 10.0}, "i"),
        ("iv", ZENER | {"i": 0.0}, "bias"),
        ("iv", {"von": 0.7, "count": 3, "bias": 2.1}, "i"),
        ("profile", SHORT | {"x": 3e-4}, "efp"),
        ("rectifier", {"circuit": "half", "vpeak": 9.0, "rl": 1e3, "phase": 180.0}, "v_load"),
    ],
    ids=label,
)
def test_what_is_zero_on_paper_leaves_no_residue(command, inputs, name):
    assert getattr(getattr(pnjunc, command)(**inputs, get=name), name) == 0


def test_the_levels_are_split_by_the_bias_right_across_the_depletion_region():
    edges = pnjunc.depletion(**PN, bias=-2.0)
    with other_processor(random.Random(0)):
        found = pnjunc.profile(**SHORT, bias=-2.0, x=np.linspace(-edges.xp, edges.xn, 21))
        assert found.efn - found.efp == pytest.approx(np.full(21, -2.0), rel=TOLERANCE)


def test_the_slope_of_a_soft_breakdown_is_that_of_its_current():
    step, soft = 1e-6, ZENER | {"vbr": 0.8}
    biases = np.array([-0.5, -0.05, 0.0, 0.05, 0.5])
    below, above = (pnjunc.iv(**soft, bias=biases + each).i for each in (-step, step))
    slope = 2 * step / (above - below)
    assert pnjunc.iv(**soft, bias=biases).rd == pytest.approx(slope, rel=1e-7)
