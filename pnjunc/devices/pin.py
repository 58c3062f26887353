"""A p-i-n diode in the depletion approximation."""

from typing import Any

from pnjunc.devices.device import Device
from pnjunc.devices.kind import Kind
from pnjunc.devices.sides import SIDES, sides_of
from pnjunc.physics import arithmetic, breakdown, pin


def outer_layers(kind: Kind) -> dict[str, Any]:
    """Binds a formula to the outer dopings that there are."""
    absent = {side.doping: None for side in SIDES if side not in sides_of(kind)}
    return absent | {"needs": tuple(side.doping for side in sides_of(kind))}


def add_layer(device: Device) -> None:
    layers = outer_layers(device.kind)
    device.state("v_step", pin.step_potential, **layers)
    device.state("vj_pt", pin.punch_through, **layers)
    through = "the middle layer is depleted right through with no bias at all"
    device.state("v_pt", breakdown.reverse_voltage, vj="vj_pt", missing=through)
    device.caution(
        "v_step",
        lambda nd_i=0.0, na_i=0.0, na=1e23, nd=1e23: (nd_i >= nd) | (na_i >= na),
        "the middle layer is doped as heavily as the side next to it: this is no p-i-n diode.",
        fails=True,
    )


def add_pin_depletion(device: Device) -> None:
    layers = outer_layers(device.kind)
    device.state("emax", pin.peak_field, **layers)
    device.state("xp", pin.p_width, **layers)
    device.state("xi", pin.i_width)
    device.state("xn", pin.n_width, **layers)
    device.state("w", arithmetic.total_of_three, a="xp", b="xi", c="xn", needs=("xp", "xi", "xn"))
    device.state("qj_area", arithmetic.product, a="eps", b="emax")
    device.state("_emax0", pin.peak_field, vj="vbi", **layers)
    device.state("w0", pin.depleted_width, emax="_emax0", **layers)
