import pytest

# Neamen 4e, Examples 7.2 and 7.3: vbi is 0.635 V, and at 5 V w is 2.83 µm.
JUNCTION = "depletion --book neamen --na 1e16 --nd 1e15 --vr 5"
DIODE = "iv --is 1e-14 --vt 25mV --i 1mA --tt 1ns"


@pytest.mark.parametrize(
    ("command", "hint"),
    [
        (f"{JUNCTION} --check w=2.83", "power of ten"),
        (f"{JUNCTION} --check w=2.67um", "vbi left out"),
        (f"{JUNCTION} --check w=2.00um", "root of 2"),
        (f"{JUNCTION} --check w=5.66um", "twice"),
        (f"{JUNCTION} --check w=0.828um", "eps_r"),
        (f"{JUNCTION} --check xp=2.575um", "swapped"),
        (f"{JUNCTION} --check w=7um", "--steps"),
        (f"{DIODE} --check cd=20pF", "other convention"),
        (f"{DIODE} --check bias=0.275", "log10"),
        ("vbi --book neamen --na 1e19 --nd 1e18 --check vbi=0.979 --tol 0.5", "jaeger"),
        ("breakdown --nd 1e16 --check mechanism=zener", "--steps"),
    ],
)
def test_a_slip_is_named_if_it_reproduces_the_answer(cli, command, hint):
    outcome = cli(command + " --json")
    (check,) = outcome.json["checks"]
    assert (outcome.status, check["ok"]) == (1, False)
    assert hint in check["hint"]


@pytest.mark.parametrize(
    ("tolerance", "status"), [("", 1), ("--tol 5", 0), ("--tol 5%", 0), ("--tol 3", 1)]
)
def test_tolerance_is_in_percent(cli, tolerance, status):
    assert cli(f"{JUNCTION} --check w=2.95um {tolerance}").status == status


def test_a_solved_input_can_be_checked(cli):
    assert (
        cli("vbi --book neamen --na 1e16 --solve nd --target vbi=0.635 --check nd=1e15").status == 0
    )


def test_the_verdict_stays_out_of_the_data(cli):
    outcome = cli(f"{JUNCTION} --check w=2.83um --get w")
    assert float(outcome.out) == pytest.approx(2.83e-4, rel=1e-3)
    assert "is right" in outcome.err


def test_a_sweep_cannot_be_checked(refusal):
    assert "several rows" in refusal(f"{JUNCTION} --temp 250,300 --check w=1um")
