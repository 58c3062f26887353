"""What the numerical model finds against position."""

from pnjunc.devices import solver
from pnjunc.devices.device import Device
from pnjunc.devices.profile import add_margin
from pnjunc.devices.sides import P_SIDE, SIDES
from pnjunc.devices.simulated import add_reading
from pnjunc.physics import arithmetic, carriers, view

_MOST_PROFILES = 200
_MISSING = "x = {x} is beyond a contact, or the numerical model did not converge at {_v_one}"


def _add_position(device: Device) -> None:
    device.state("_span", arithmetic.total, a="w", b="w0", needs=("w", "w0"))
    device.state("_to_edge_p", arithmetic.negative, value="_xp")
    for side in SIDES:
        whole, room, depleted = side.of("_whole"), side.of("_room"), f"_{side.depleted}"
        device.state(whole, solver.contact, diodes="_diode", end=0 if side is P_SIDE else -1)
        device.state(room, arithmetic.difference, a=whole, b=depleted)
        add_margin(device, side, w="_span", width=room)
        distance = "_to_edge_p" if side is P_SIDE else depleted
        device.state(side.of("edge"), solver.place, diodes="_diode", distance=distance)
    margins = {"margin_p": "_margin_p", "margin_n": "_margin_n"}
    device.state("_distance", view.view_position, xp="_xp", xn="_xn", **margins)
    device.state("x", solver.place, diodes="_diode", distance="_distance", when=("sample",))


def add_simulated_profile(device: Device) -> None:
    _add_position(device)
    device.state(
        "_states",
        solver.states,
        diodes="_diode",
        vd="_v_one",
        needs=("_solved",),
        most=_MOST_PROFILES,
        bundle=True,
    )
    device.state("_inside", solver.along_x, states="_states", bundle=True)
    same = ("charge", "field", "potential", "ei", "efn", "efp", "j_n", "j_p")
    for name, key in (*zip(same, same, strict=True), ("n", "ln_n"), ("p", "ln_p")):
        add_reading(device, name, key, "_inside", missing=_MISSING)
    for name, key in (("j_n_drift",) * 2, ("j_p_drift",) * 2, ("_ni_here", "ln_ni")):
        device.state(name, solver.reader(key), solution="_inside", missing=_MISSING)
    # Where heavy doping raises ni, each band is that much nearer to ei.
    device.state("_nearer", carriers.fermi_potential, ln_density="_ni_here")
    device.state("_ec_plain", arithmetic.total, a="ei", b="ec_ei", needs=("ei", "ec_ei"))
    device.state("_ev_plain", arithmetic.difference, a="_ec_plain", b="eg")
    device.state("ec", arithmetic.difference, a="_ec_plain", b="_nearer")
    device.state("ev", arithmetic.total, a="_ev_plain", b="_nearer", needs=("_ev_plain", "_nearer"))
