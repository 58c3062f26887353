"""Rectifiers on a sine wave, with straight-line diodes. Source: Sedra, ch. 4.

A circuit is two numbers: `pulses` of current in a cycle, and diode `drops` in a conducting path.
They are (1, 1) for half wave, (2, 1) for a centre tap and (2, 2) for a bridge. `vpeak` feeds one
path, `rf` is all the resistance in it, and `angle` is the length of a pulse in degrees.

With no filter the results are exact for a resistive load. With a capacitor they are the books'
forms for a ripple far below the peak, which leave out rf.
"""

from math import pi

from pnjunc.physics.elementary import INFINITY, NAN, Real, if_positive, sqrt, where
from pnjunc.physics.rounding import net
from pnjunc.physics.trigonometry import asin, cos, sin

_NARROW = 0.1  # radians: below this half-angle the closed forms cancel, and their series serve


def secondary_voltage(v_primary: Real, turns: Real, pulses: Real, drops: Real) -> Real:
    """vrms [V] of one path: v_primary/turns for an ideal transformer, halved by a centre tap.

    >>> f"{secondary_voltage(230.0, 5.0, 2, 1):.4g}"
    '23'
    """
    return where(pulses > drops, v_primary / (2 * turns), v_primary / turns)


def turns_ratio(v_primary: Real, vrms: Real, pulses: Real, drops: Real) -> Real:
    """The turns that give vrms in one path: the same relation, read backwards.

    >>> f"{turns_ratio(230.0, 23.0, 2, 1):.4g}"
    '5'
    """
    return secondary_voltage(v_primary, vrms, pulses, drops)


def sine_peak(vrms: Real) -> Real:
    """vpeak = √2·vrms [V].

    >>> f"{sine_peak(230.0):.4g}"
    '325.3'
    """
    return sqrt(2) * vrms


def peak_output(
    vpeak: Real, drops: Real, von: Real = 0.0, rf: Real = 0.0, rl: Real = INFINITY
) -> Real:
    """vout_peak = (vpeak − drops·von)/(1 + rf/rl) [V], if the diodes ever conduct.

    With a filter, leave out rf.

    >>> f"{peak_output(12.4, 2, 0.7, 10.0, 100.0):.4g}"
    '10'
    """
    return if_positive(net(vpeak, drops * von)) / (1 + rf / rl)


def conduction_angle(vpeak: Real, drops: Real, von: Real = 0.0) -> Real:
    """angle = 180 − 2·asin(drops·von/vpeak) [degrees], with no filter.

    >>> f"{conduction_angle(2.8, 2, 0.7):.4g}"
    '120'
    """
    return where(net(vpeak, drops * von) > 0, 180 - 360 * asin(drops * von / vpeak) / pi, NAN)


def _pulse_mean(angle: Real) -> Real:
    """The mean over a cycle of one pulse of height 1, (cos φ − cos a)/(1 − cos a) for |φ| < a."""
    a = pi * angle / 360
    exact = (sin(a) - a * cos(a)) / if_positive(1 - cos(a))
    return where(a < _NARROW, 2 * a / 3 * (1 - a**2 / 60 - a**4 / 1680), exact) / pi


def _pulse_mean_square(angle: Real) -> Real:
    """The mean over a cycle of the square of that pulse."""
    a = pi * angle / 360
    exact = (a * (1 + 2 * cos(a) ** 2) - 3 * sin(a) * cos(a)) / if_positive(2 * (1 - cos(a)) ** 2)
    return where(a < _NARROW, 8 * a / 15 * (1 - a**2 / 42 - a**4 / 1680), exact) / pi


def mean_output(vout_peak: Real, angle: Real, pulses: Real) -> Real:
    """vdc = k·vout_peak·(sin a − a·cos a)/(π(1 − cos a)) [V], a = angle/2, with no filter.

    It is k·vout_peak/π for ideal diodes.

    >>> f"{mean_output(10.0, 120.0, 2):.4g}"
    '4.36'
    """
    return where(angle >= 180, pulses * vout_peak / pi, pulses * vout_peak * _pulse_mean(angle))


def ripple_factor(angle: Real, pulses: Real) -> Real:
    """ripple = sqrt((irms/idc)² − 1), with no filter: 1.21 or 0.483 for ideal diodes.

    >>> f"{ripple_factor(180.0, 1):.3g}", f"{ripple_factor(180.0, 2):.3g}"
    ('1.21', '0.483')
    """
    any_angle = _pulse_mean_square(angle) / (pulses * _pulse_mean(angle) ** 2)
    return sqrt(where(angle >= 180, pi**2 / (4 * pulses), any_angle) - 1)


def rms_current(idc: Real, ripple: Real) -> Real:
    """irms = idc·sqrt(1 + ripple²) [A] in a resistive load, with a filter or without.

    >>> f"{rms_current(0.09404, 1.2114):.4g}"
    '0.1477'
    """
    return idc * sqrt(1 + ripple**2)


def rectifier_efficiency(
    vdc: Real, ripple: Real, drops: Real, von: Real = 0.0, rf: Real = 0.0, rl: Real = INFINITY
) -> Real:
    """pdc over the source's power, irms²·(rl + rf) + drops·von·idc. With a filter, leave out rf.

    >>> f"{rectifier_efficiency(94.04, 1.2114, 1, rf=100.0, rl=1000.0):.3g}"
    '0.368'
    """
    return 1 / ((1 + ripple**2) * (1 + rf / rl) + drops * von / vdc)


def peak_inverse_voltage(
    vpeak: Real, vout_peak: Real, pulses: Real, drops: Real, von: Real = 0.0
) -> Real:
    """piv [V] with no filter. A half wave's output is then 0 while it blocks, which leaves vpeak.

    >>> [f"{peak_inverse_voltage(12.0, 11.3, pulses, 1, 0.7):.4g}" for pulses in (1, 2)]
    ['12', '23.3']
    """
    return where(pulses > 1, filtered_inverse_voltage(vpeak, vout_peak, drops, von), vpeak)


def filtered_inverse_voltage(vpeak: Real, vout_peak: Real, drops: Real, von: Real = 0.0) -> Real:
    """piv = vpeak + vout_peak [V], or vout_peak + von in a bridge, with the output at its peak.

    >>> f"{filtered_inverse_voltage(12.0, 10.6, 2, 0.7):.4g}"
    '11.3'
    """
    return where(drops > 1, vout_peak + von, vpeak + vout_peak)


def ripple_voltage(idc: Real, f_ripple: Real, c: Real) -> Real:
    """v_ripple = idc/(f_ripple·C) [V], peak to peak: the capacitor feeds the load all the time.

    >>> f"{ripple_voltage(0.01, 60.0, 83.3e-6):.3g}"
    '2'
    """
    return idc / (f_ripple * c)


def filtered_mean_output(vout_peak: Real, v_ripple: Real) -> Real:
    """vdc = vout_peak − v_ripple/2 [V], or NaN if the load would empty the capacitor.

    >>> f"{filtered_mean_output(100.0, 3.0):.4g}"
    '98.5'
    """
    return where(v_ripple < vout_peak, vout_peak - v_ripple / 2, NAN)


def ripple_voltage_on_resistor(vout_peak: Real, f_ripple: Real, c: Real, rl: Real) -> Real:
    """v_ripple = vout_peak/(f_ripple·C·rl + 1/2) [V]: the two forms above, with idc = vdc/rl.

    >>> f"{ripple_voltage_on_resistor(100.0, 60.0, 82.5e-6, 1e4):.4g}"
    '2'
    """
    return vout_peak / (f_ripple * c * rl + 0.5)


def filtered_ripple_factor(v_ripple: Real, vdc: Real) -> Real:
    """ripple = v_ripple/(2√3·vdc), that of a sawtooth.

    >>> f"{filtered_ripple_factor(0.9353, 9.0):.3g}"
    '0.03'
    """
    return v_ripple / (2 * sqrt(3) * vdc)


def filtered_conduction_angle(v_ripple: Real, vout_peak: Real) -> Real:
    """angle = sqrt(2·v_ripple/vout_peak) radians [degrees], or NaN if the capacitor would empty.

    >>> f"{filtered_conduction_angle(2.0, 100.0):.4g}"
    '11.46'
    """
    return where(v_ripple < vout_peak, 180 * sqrt(2 * v_ripple / vout_peak) / pi, NAN)


def filtered_peak_current(idc: Real, angle: Real, pulses: Real) -> Real:
    """i_peak = idc·(1 + 720°/(k·angle)) [A]: a triangle of current puts the charge back.

    >>> f"{filtered_peak_current(0.01, 11.46, 1):.3g}"
    '0.638'
    """
    return idc * (1 + 720 / (pulses * angle))


def pulse_current(idc: Real, angle: Real, pulses: Real) -> Real:
    """idc·(1 + 360°/(k·angle)) [A], the mean of that triangle while the diode conducts.

    >>> f"{pulse_current(0.01, 11.46, 1):.3g}"  # Sedra 5e, Example 3.9
    '0.324'
    """
    return idc * (1 + 360 / (pulses * angle))


def conduction_time(angle: Real, freq: Real) -> Real:
    """angle/(360°·freq) [s], the length of a pulse.

    >>> f"{conduction_time(18.0, 50.0):.3g}"
    '0.001'
    """
    return angle / (360 * freq)


def surge_current(freq: Real, c: Real, vpeak: Real) -> Real:
    """2π·freq·C·vpeak [A], into an empty capacitor at a zero of the supply, with no rf.

    >>> f"{surge_current(60.0, 0.025, 17.8):.3g}"
    '168'
    """
    return 2 * pi * freq * c * vpeak
