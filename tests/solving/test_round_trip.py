"""Hide some inputs of a solved device, give results in their place, and ask for them back."""

import random

import numpy as np
import pytest

import pnjunc

# A command, its usual inputs, those that may be hidden, and the results that may stand in.
DEVICES = [
    (
        "depletion",
        {"na": 1e17, "nd": 5e15, "vr": 4, "area": 1e-4, "temp": 310, "eps_r": 11.9},
        ["na", "nd", "vr", "area", "temp"],
        ["vbi", "w", "xn", "xp", "emax", "qj", "cj", "cj0", "vn", "pn0"],
    ),
    (
        "cj",
        {"cj0": 2e-12, "vbi": 0.7, "m": 0.4, "vr": 3, "inductance": 1e-6},
        ["cj0", "vbi", "m", "vr", "inductance"],
        ["cj", "f_res", "vj"],
    ),
    (
        "iv",
        {"isat": 1e-13, "ideality": 1.4, "rs": 20, "bias": 0.8, "tt": 5e-9},
        ["isat", "ideality", "rs", "bias", "tt"],
        ["i", "vd", "rd", "cd", "pd", "qs"],
    ),
    (
        "iv",
        {"na": 1e17, "nd": 1e16, "taun": 1e-7, "taup": 1e-6, "area": 1e-3, "bias": 0.45},
        ["na", "nd", "taup", "area", "bias"],
        ["i", "i_n", "j_p", "lp", "pn_edge", "gamma"],
    ),
    (
        "schottky",
        {"phi_b": 0.75, "nd": 1e16, "area": 1e-3, "vr": 2, "richardson": 110},
        ["phi_b", "nd", "area", "vr", "richardson"],
        ["w", "cj", "jsat", "dphi", "cv_slope", "emax"],
    ),
    (
        "regulator",
        {"vs": 15, "r": 200, "vz": 6, "rz": 8, "rl": 1e3},
        ["vs", "r", "vz", "rz", "rl"],
        ["vout", "iz", "pz", "line_reg", "v_res"],
    ),
    (
        "photo",
        {"iph": 0.03, "isat": 1e-11, "ideality": 1.2, "rs": 1.0, "p_opt": 0.1},
        ["iph", "isat", "ideality", "rs", "p_opt"],
        ["voc", "pmp", "vmp", "efficiency"],
    ),
    (
        "material",
        {"nd": 1e16, "temp": 320, "mun": 1200, "mup": 400},
        ["nd", "temp", "mun"],
        ["n0", "p0", "rho", "ec_ef", "dn"],
    ),
]


def round_trip(generator, command, usual, inputs, results):
    """Whether the device came back. The one alternative is to say that it cannot be found."""
    function = getattr(pnjunc, command)
    device = {name: value * generator.uniform(0.9, 1.1) for name, value in usual.items()}
    solved = function(**device)
    hidden = generator.sample(inputs, generator.choice([1, 1, 1, 2, 2, 3]))
    shown = generator.sample(results, max(len(hidden) - (generator.random() < 0.1), 1))
    given = {name: value for name, value in device.items() if name not in hidden}
    given |= {name: getattr(solved, name) for name in shown}
    try:
        found = function(**given, get=hidden)
    except pnjunc.Refusal as refusal:
        assert any(name in str(refusal) for name in (*hidden, *shown)), (given, hidden)
        return False
    matches = [np.isclose(getattr(found, name), device[name], rtol=1e-4, atol=0) for name in hidden]
    is_back = bool(np.all(matches, axis=0).any())
    declined = any("is only the default" in warning for warning in found.warnings)
    assert is_back or declined, (command, given, hidden, found, found.warnings)
    return is_back


@pytest.mark.parametrize("device", DEVICES, ids=[device[0] for device in DEVICES])
def test_the_same_device_comes_back_or_the_reason_does(device):
    generator = random.Random(str(device))
    assert sum(round_trip(generator, *device) for _ in range(25)) >= 8
