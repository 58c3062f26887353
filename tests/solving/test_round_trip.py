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


def fix_them(function, device, hidden, shown):
    """Whether the results tell the hidden inputs apart: each mix of those moves some result."""

    def logarithms(**changed):
        solved = function(**device | changed)
        return np.log([abs(getattr(solved, name)) or 1.0 for name in shown])

    slopes = [(logarithms(**{n: device[n] * 1.001}) - logarithms()) / 0.001 for n in hidden]
    return len(shown) == len(hidden) and np.linalg.svd(slopes, compute_uv=False).min() > 0.01


def round_trip(generator, command, usual, inputs, results):
    """Whether the problem was well posed. Then the device must come back, and never another."""
    function = getattr(pnjunc, command)
    device = {name: value * generator.uniform(0.9, 1.1) for name, value in usual.items()}
    solved = function(**device)
    hidden = generator.sample(inputs, generator.choice([1, 1, 1, 2, 2, 3]))
    shown = generator.sample(results, max(len(hidden) - (generator.random() < 0.1), 1))
    given = {name: value for name, value in device.items() if name not in hidden}
    given |= {name: getattr(solved, name) for name in shown}
    is_well_posed = fix_them(function, device, hidden, shown)
    try:
        found = function(**given, get=hidden)
    except pnjunc.Refusal as refusal:
        assert not is_well_posed, (command, given, hidden, refusal)
        assert any(name in str(refusal) for name in (*hidden, *shown)), (given, hidden)
        return False
    matches = [np.isclose(getattr(found, name), device[name], rtol=1e-4, atol=0) for name in hidden]
    said = " ".join(found.warnings)
    is_assumed = not is_well_posed and ("the default" in said or "our own data" in said)
    assert np.all(matches, axis=0).any() or is_assumed, (command, given, hidden, found, said)
    return is_well_posed


@pytest.mark.parametrize("device", DEVICES, ids=[device[0] for device in DEVICES])
def test_the_same_device_comes_back_whenever_the_results_fix_it(device):
    generator = random.Random(str(device))
    well_posed = sum(round_trip(generator, *device) for _ in range(25))
    assert well_posed, "no problem that was drawn put it to the test"
