"""Each side's size, bands and states are its own, and not the other side's."""

import pytest

import pnjunc


@pytest.mark.parametrize(
    ("doping", "edge", "distance", "sign"), [("nd", "ec", "ec_ef", 1), ("na", "ev", "ef_ev", -1)]
)
def test_far_from_a_contact_the_bands_are_the_bulk_s(doping, edge, distance, sign):
    bands = {"nc": 1e19, "nv": 2e19, "vt": 0.026, "eg": 1.1}
    contact = pnjunc.profile(phi_b=0.7, x=2e-4, **{doping: 1e16}, **bands)
    # 26 mV times ln(1e19/1e16) for donors, and times ln(2e19/1e16) for acceptors.
    depth = {"nd": 0.17960, "na": 0.19762}[doping]
    assert getattr(contact, distance) == pytest.approx(depth, 1e-4)
    assert sign * (getattr(contact, edge) - contact.efn) == pytest.approx(depth, 1e-4)


@pytest.mark.parametrize(("doping", "width"), [("nd", "wn"), ("na", "wp")])
def test_a_contact_ends_where_its_own_side_does(refusal, doping, width):
    line = f"profile --phi-b 0.7 --{doping} 1e16 --{width} 1um --x 5um --get potential"
    assert "beyond the end" in refusal(line)


@pytest.mark.parametrize(("x", "is_inside"), [(-2e-4, False), (2e-4, True), (6e-4, False)])
def test_a_simulated_diode_ends_where_each_side_does(cli, x, is_inside):
    diode = "--model numerical --na 1e17 --nd 1e16 --thickness-p 1um --thickness-n 5um"
    assert (cli(f"profile {diode} --x {x} --get potential").status == 0) == is_inside


@pytest.mark.parametrize(
    ("dopings", "is_degenerate"), [("5e18 1e16", False), ("1e16 5e18", True), ("2e19 1e16", True)]
)
def test_each_side_of_a_heterojunction_is_degenerate_by_its_own_states(cli, dopings, is_degenerate):
    """The limit is 0.3 of the states: 3e18 for donors, and 1.2e19 for acceptors."""
    states = "--nc-p 1e19 --nv-p 4e19 --nc-n 1e19 --nv-n 4e19"
    line = "vbi --material-p Ge --material-n Si --na {} --nd {}".format(*dopings.split())
    assert ("is degenerate" in cli(f"{line} {states} --get vbi").err) == is_degenerate


@pytest.mark.parametrize("more", [{}, {"isat2": 1e-20}])
def test_a_leakage_tells_the_shunt(more):
    diode = pnjunc.iv(isat=1e-14, vr=5, i_leak=-5e-6, get="rsh", **more)
    assert diode.rsh == pytest.approx(1e6)
