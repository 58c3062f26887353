import math

import numpy as np
import pytest
from scipy.special import erfinv

from pnjunc.physics import circuit, light, switching


def test_a_string_of_straight_line_diodes_obeys_kirchhoff(near):
    bias = np.array([-30.0, -10.5, -10.0, -7.0, 0.0, 1.0, 1.4, 1.5, 9.0])
    i = circuit.straight_line_current(bias, 0.7, 100.0, 5.0, 2, 5.0)
    assert i == near([-0.2, -0.005, 0, 0, 0, 0, 0, 0.1 / 110, 7.6 / 110], 1e-12)
    across = 2 * circuit.straight_line_voltage(i, 0.7, 5.0, 5.0)
    assert (across + 100 * i)[i != 0] == near(bias[i != 0], 1e-12)


def test_the_ideal_switch():
    assert circuit.straight_line_current(-1e6, 0.0) == 0
    assert circuit.straight_line_current(0.0, 0.0) == 0
    assert circuit.straight_line_current(8.0, 0.0, 2.0) == 4
    assert circuit.straight_line_voltage(0.0, 0.7) == 0.7
    assert circuit.turn_on_at_temperature(0.0, 0.0, 350.0, 300.0) == 0


@pytest.mark.parametrize(
    "formula, arguments",
    [
        (circuit.straight_line_current, (1.0, 0.7)),
        (circuit.straight_line_current, (math.nan, 0.7, 10.0)),
        (circuit.straight_line_current, (-9.0, 0.7, 0.0, 1.0, 1, 5.0)),
        (circuit.straight_line_voltage, (-1e-3, 0.7)),
        (circuit.forward_resistance, (0.0, 1.0, 0.025)),
        (circuit.turn_on_at_temperature, (0.3, -2e-3, 500.0, 300.0)),
        (circuit.zener_at_temperature, (3.0, -0.01, 500.0, 300.0)),
        (circuit.derated_power, (0.4, 3.2e-3, 500.0, 323.0)),
        (light.emitted_power, (0.5, -1e-9, 1.43)),
        (light.wall_plug_efficiency, (1e-3, 0.0, 0.02)),
        (light.wall_plug_efficiency, (0.0, 1.5, 0.0)),
        (circuit.series_resistor, (10.0, 12.0, 0.02)),
        (circuit.series_resistor, (15.0, 12.0, 0.0)),
        (switching.charge_control_storage_time, (1e-7, -1e-9, 1e-3)),
        (switching.long_diode_storage_time, (1e-7, -1e-3, 1e-3)),
        (switching.long_diode_storage_time, (1e-7, 0.0, 1e-3)),
    ],
)
def test_what_cannot_happen_has_no_result(formula, arguments):
    assert math.isnan(formula(*arguments))


def test_a_rating_does_not_rise_in_the_cold():
    assert circuit.derated_power(0.4, 3.2e-3, 250.0, 323.0) == 0.4


def test_the_doubling_law_outlasts_a_float(near):
    assert circuit.ln_doubled_saturation(-5.0, 100.0, 300.0, 0.1) == near(-1391.29436, 1e-8)


def test_the_long_diode_storage_time_agrees_with_scipy(near):
    i = np.logspace(-9, 3, 25)
    with np.errstate(all="ignore"):
        found = switching.long_diode_storage_time(2e-7, i, 1e-3)
    assert found == near(2e-7 * erfinv(i / (i + 1e-3)) ** 2, 1e-9)
