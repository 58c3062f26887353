"""Half-wave, centre-tapped and bridge rectifiers, with or without a filter capacitor."""

from pnjunc.devices.device import Device
from pnjunc.devices.statements import DEFAULT, Strength
from pnjunc.physics import arithmetic, rectifier, waveforms

# Its title, the pulses of current in a cycle, and the diodes in a conducting path.
_CIRCUITS = {
    "half": ("Half-wave rectifier", 1, 1),
    "full": ("Centre-tapped full-wave rectifier", 2, 1),
    "bridge": ("Bridge rectifier", 2, 2),
}
_PULSES, _DROPS = {"pulses": "_pulses"}, {"drops": "_drops"}
_NO_RESISTANCE = {"rf": None, "rl": None}
_NEVER_ON = "vpeak = {vpeak} is too low to turn the diodes on"
_EMPTIED = (
    "a ripple of {v_ripple} would empty the capacitor, whose peak is {vout_peak}: it takes a "
    "larger --c or a lighter load"
)

_MOST_FORWARD_DROP = 2.0  # V


def _add_supply(device: Device) -> None:
    if device.kind.circuit:
        device.title, pulses, drops = _CIRCUITS[device.kind.circuit]
        device.assume("_pulses", pulses, None, because=("circuit",))
        device.assume("_drops", drops, None, because=("circuit",))
    else:
        device.title = "Rectifier"
        for name in ("_pulses", "_drops"):
            device.lack(name, "give --circuit half, full (centre-tapped) or bridge")
    device.assume("von", 0.0, DEFAULT, strength=Strength.ABSENT)
    device.caution(
        "von",
        lambda von: von > _MOST_FORWARD_DROP,
        "that would take a drop of von = {von} in each diode.",
        impossible=True,
        unless=("von",),
    )
    device.state("vrms", rectifier.secondary_voltage, **_PULSES, **_DROPS)
    device.solution("turns", rectifier.turns_ratio, of=("vrms",), **_PULSES, **_DROPS)
    device.state("vpeak", rectifier.sine_peak, restates="vrms")
    device.state("v_source", waveforms.source_wave)
    device.state("f_ripple", arithmetic.product, a="_pulses", b="freq")


def _add_unfiltered(device: Device) -> None:
    resistive = {"when": ("rf",), "needs": ("rl",)}
    for details in (resistive, _NO_RESISTANCE):
        device.state("vout_peak", rectifier.peak_output, missing=_NEVER_ON, **_DROPS, **details)
        device.state("efficiency", rectifier.rectifier_efficiency, **_DROPS, **details)
    device.state("angle", rectifier.conduction_angle, missing=_NEVER_ON, **_DROPS)
    device.state("vdc", rectifier.mean_output, **_PULSES)
    device.state("ripple", rectifier.ripple_factor, **_PULSES)
    device.state("v_ripple", arithmetic.same, value="vout_peak")
    device.state("regulation", arithmetic.ratio, a="rf", b="rl")
    device.state("i_peak", arithmetic.ratio, a="vout_peak", b="rl")
    device.state("piv", rectifier.peak_inverse_voltage, **_PULSES, **_DROPS)
    device.state("v_load", waveforms.output_wave, **_PULSES, **_DROPS)
    device.state("i_diode", arithmetic.ratio, a="v_load", b="rl")


def _add_filtered(device: Device) -> None:
    device.title += " with a filter"
    device.state("vout_peak", rectifier.peak_output, missing=_NEVER_ON, **_DROPS, **_NO_RESISTANCE)
    device.state("v_ripple", rectifier.ripple_voltage)
    on_resistor = ("v_ripple", "vdc", "idc")
    device.solution("v_ripple", rectifier.ripple_voltage_on_resistor, of=on_resistor)
    device.state("vdc", rectifier.filtered_mean_output, missing=_EMPTIED)
    device.state("ripple", rectifier.filtered_ripple_factor)
    device.state("ripple_pp", arithmetic.ratio, a="v_ripple", b="vout_peak")
    device.state("angle", rectifier.filtered_conduction_angle, missing=_EMPTIED)
    device.state("i_peak", rectifier.filtered_peak_current, **_PULSES)
    device.state("i_pulse", rectifier.pulse_current, **_PULSES)
    device.state("i_surge", rectifier.surge_current)
    device.state("efficiency", rectifier.rectifier_efficiency, **_DROPS, **_NO_RESISTANCE)
    device.state("piv", rectifier.filtered_inverse_voltage, **_DROPS)
    device.state("v_load", waveforms.filtered_output_wave, **_PULSES)
    device.state("i_diode", waveforms.filtered_current_wave, **_PULSES)
    device.caution(
        "v_ripple",
        lambda v_ripple, vdc: v_ripple > (vdc + v_ripple / 2) / 5,
        "a ripple of {v_ripple} is over a fifth of the peak, too much for small-ripple forms.",
    )
    device.caution(
        ("vout_peak", "v_ripple"),
        lambda rf: rf > 0,
        "the small-ripple forms leave out rf, though 1 Ω can cut the peak current to a third: a "
        "circuit simulator allows for it.",
        when=("rf",),
    )


def add_rectifier(device: Device) -> None:
    _add_supply(device)
    (_add_filtered if device.kind.filtered else _add_unfiltered)(device)
    device.state("idc", arithmetic.ratio, a="vdc", b="rl")
    device.state("t_on", rectifier.conduction_time)
    device.state("irms", rectifier.rms_current)
    device.state("pdc", arithmetic.product, a="vdc", b="idc")
