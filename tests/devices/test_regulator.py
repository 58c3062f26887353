"""The regulator's limits, at the worst corner of a supply and a load that vary. Sedra, ch. 4.

The diode has vz0 = 9.8 V and rz = 10 Ω. It is at its knee with 5 mA and 9.85 V, and at its rating
with 100 mA and 10.8 V.
"""

import pytest

ZENER = "regulator --vz 10 --izt 20mA --rz 10 --izk 5mA"
SUPPLY = "--vs-min 20 --vs-max 24"
CURRENTS, RESISTORS = "--il-min 10mA --il-max 40mA", "--rl-min 250 --rl-max 1000"


@pytest.mark.parametrize("rating", ["--imax 100mA", "--pmax 1.08"])
@pytest.mark.parametrize(
    ("circuit", "expected"),
    [
        (f"{SUPPLY} {CURRENTS}", {"r_max": 10.15 / 0.045, "r_min": 13.2 / 0.11}),
        (f"{SUPPLY} {RESISTORS}", {"r_max": 10.15 / 0.0444, "r_min": 13.2 / 0.1108}),
        (f"{SUPPLY} --il 20mA", {"r_max": 10.15 / 0.025, "r_min": 13.2 / 0.12}),
        (f"{SUPPLY} --rl 500", {"r_max": 10.15 / 0.0247, "r_min": 13.2 / 0.1216}),
        (f"--vs 22 {CURRENTS}", {"r_max": 12.15 / 0.045, "r_min": 11.2 / 0.11}),
        (f"--vs 22 {RESISTORS}", {"r_max": 12.15 / 0.0444, "r_min": 11.2 / 0.1108}),
        (f"{SUPPLY} --r 100", {"il_max": 0.0965, "il_min": 0.032}),
        (f"{SUPPLY} --r 100", {"rl_min": 9.85 / 0.0965, "rl_max": 10.8 / 0.032}),
        (f"{CURRENTS} --r 100", {"vs_min": 9.85 + 4.5, "vs_max": 10.8 + 11}),
        (f"{RESISTORS} --r 100", {"vs_min": 9.85 + 4.44, "vs_max": 10.8 + 11.08}),
        # With no r, it is the greatest that regulates, or else the least that is safe.
        ("--vs-min 20 --il-max 40mA", {"r": 10.15 / 0.045}),
        ("--vs-max 24 --il-min 10mA", {"r": 13.2 / 0.11}),
        # The worst power: iz = (24 V - 200 Ω·10 mA - 9.8 V)/210 Ω.
        (f"{SUPPLY} {CURRENTS} --r 200", {"pz": 12.2 / 210 * (9.8 + 122 / 210)}),
        # By Thévenin, 20 V behind 166.7 Ω.
        (f"{SUPPLY} {RESISTORS} --r 200", {"pz": 30.6 / 530 * (9.8 + 306 / 530)}),
        # iz = (20 V - 2 V - 9.8 V)/110 Ω
        (
            "--vs 20 --r 100 --il 20mA",
            {
                "v_res": 10.2 - 82 / 110,
                "i": 0.02 + 8.2 / 110,
                "p_res": 100 * (0.02 + 8.2 / 110) ** 2,
            },
        ),
        ("--iz 20mA --il 30mA --r 100", {"vs": 15, "vout": 10, "pz": 0.2}),
        ("--iz 20mA --rl 500 --r 100", {"vs": 14, "il": 0.02}),
        ("--iz 20mA --il 30mA --vs 15", {"r": 100}),
        ("--iz 20mA --vs 15 --r 100", {"il": 0.03}),
        ("--pz 0.2 --vs 15 --r 100", {"il": 0.03}),
        ("", {"v_knee": 9.85, "v_rated": 10.8, "p_rated": 1.08}),
    ],
)
def test_a_limit_is_taken_at_its_worst_corner(cli, rating, circuit, expected):
    row = cli(f"{ZENER} {rating} {circuit} --get {','.join(expected)} --json").row
    assert {name: row[name] for name in expected} == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("givens", "name"),
    [("--il 30mA --r 100", "vs"), ("--il 30mA --vs 15", "r")],
)
@pytest.mark.parametrize("conducting", ["--iz 20mA", "--pz 0.2"])
def test_a_diode_that_is_said_to_conduct_needs_no_search(cli, conducting, givens, name):
    steps = cli(f"{ZENER} {conducting} {givens} --get {name} --json --steps").json["steps"]
    assert next(step for step in steps if step["name"] == name)["expression"]


def test_heat_moves_the_voltage_and_lowers_the_rating(cli):
    heat = "--tnom 25C --temp 75C --tc-vz 0.004 --pmax 1 --derating 0.0098"
    row = cli(f"regulator --vz 10 {heat} --get vz0,tc,imax,p_rated --json").row
    expected = {"vz0": 10.2, "tc": 4e-4, "imax": 0.05, "p_rated": 0.51}
    assert {name: row[name] for name in expected} == pytest.approx(expected)
