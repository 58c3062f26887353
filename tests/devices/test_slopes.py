"""A small-signal value is the slope of its own curve, here taken by central differences."""

import pytest

import pnjunc

DIODE = "na=3e16 nd=1e16 area=2e-4"
HETERO = "material_p=GaAs material_n=Al0.3Ga0.7As na=3e16 nd=1e17 area=2e-4"


def solved(command, problem, **more):
    return getattr(pnjunc, command)(**dict(each.split("=") for each in problem.split()), **more)


def change(values):
    return values[2] - values[0]


@pytest.mark.parametrize(
    ("problem", "vd"),
    [
        (DIODE, 0.5),
        (f"{DIODE} thickness_n=0.6um", 0.4),
        (f"{DIODE} thickness_p=0.3um", 0.4),
        (f"{DIODE} thickness_p=0.3um tt=1ns", 0.4),
        (f"{DIODE} model=two-diode", 0.3),
        (f"{DIODE} model=real thickness_p=30um", 0.7),
        (f"{DIODE} model=real thickness_n=30um tt=1ns", 0.7),
        (HETERO, 1.1),
        ("isat=1e-14 isat2=1e-9 ideality=1.2 tt=1ns", 0.5),
    ],
)
def test_resistance_and_diffusion_capacitance(problem, vd):
    diode = solved("iv", problem, bias=[vd - 1e-5, vd, vd + 1e-5])
    assert diode.rd[1] == pytest.approx(2e-5 / change(diode.i), rel=1e-5, abs=0)
    assert diode.cd[1] == pytest.approx(change(diode.qs) / 2e-5, rel=1e-5, abs=0)
    if "tt=" in problem:
        assert diode.qs == pytest.approx(1e-9 * diode.i_diff, rel=1e-9, abs=0)


def test_the_resistance_of_a_contact_whose_barrier_the_field_lowers():
    contact = solved("schottky", "phi_b=0.7 nd=1e16 image_force=yes", bias=[-2.001, -2, -1.999])
    assert contact.rd_area[1] == pytest.approx(2e-3 / change(contact.j), rel=1e-5)


def test_the_temperature_coefficient_of_breakdown():
    junction = solved("breakdown", "nd=1e16", temp=[349, 350, 351])
    assert junction.tc[1] == pytest.approx(change(junction.vbr) / 2 / junction.vbr[1], rel=1e-3)


def test_the_numerical_model_s_slopes():
    reverse = solved("cj", f"{DIODE} model=numerical", vr=[4.8, 5, 5.2])
    assert reverse.cv_slope[1] == pytest.approx(change(reverse.inv_c2_area) / 0.4, rel=1e-3)
    assert reverse.cj[1] == pytest.approx(change(reverse.qj) / 0.4, rel=0.02, abs=0)
    forward = solved("iv", f"{DIODE} model=numerical", bias=[0.499, 0.5, 0.501])
    assert forward.cd[1] == pytest.approx(change(forward.qs) / 2e-3, rel=0.01, abs=0)
