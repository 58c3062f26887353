"""What --effects adds to one doped side: freeze-out, degeneracy and more ways to recombine."""

from typing import Any

from pnjunc.data.dopants import (
    ACCEPTOR_DEGENERACY,
    DONOR_DEGENERACY,
    NARROWING,
    RECOMBINATION,
    Dopant,
    find_dopant,
    usual_dopant,
)
from pnjunc.data.material import Material
from pnjunc.devices.device import FREELY_OVERRULED, Device
from pnjunc.devices.kind import Kind
from pnjunc.devices.semiconductor import book_value, material_of
from pnjunc.devices.sides import N_SIDE, SIDES, Side
from pnjunc.devices.statements import DEFAULT, Strength
from pnjunc.errors import Refusal
from pnjunc.physics import arithmetic, carriers, degeneracy, freeze_out, lifetimes, mobility
from pnjunc.physics.bands import ROOM_TEMPERATURE
from pnjunc.quantities import option

CHOSEN: dict[str, Any] = {"because": ("effects",)}


def _named_dopant(kind: Kind, side: Side) -> Dopant | None:
    hosts = {material_of(kind, each).name for each in SIDES}
    named = [find_dopant(hosts, name) for name in kind.dopant.split(",")] if kind.dopant else []
    own = [
        dopant
        for found in named
        if (dopant := found.get(material_of(kind, side).name))
        if dopant.is_donor == (side is N_SIDE)
    ]
    if len(own) > 1:
        raise Refusal("--dopant names one donor and one acceptor at most, such as As,B.")
    return own[0] if own else None


def dopant_of(kind: Kind, side: Side) -> Dopant | None:
    return _named_dopant(kind, side) or usual_dopant(material_of(kind, side).name, side is N_SIDE)


def degeneracy_of(side: Side) -> float:
    return DONOR_DEGENERACY if side is N_SIDE else ACCEPTOR_DEGENERACY


def absorbs_freeze_out(kind: Kind, material: Material, key: str) -> bool:
    """Whether a mobility was fitted to resistivities as if every dopant were ionised."""
    is_arora = key in material.fits and material.fits[key][0] is mobility.arora_mobility
    return "freeze-out" in kind.effects and is_arora and book_value(kind, material, key) is None


def caution_no_level(device: Device, side: Side, about: str) -> None:
    material = material_of(device.kind, side)
    device.caution(
        about,
        lambda: True,
        f"no dopant levels are known in {material.name}, so none freeze out: give --e-ion.",
        unless=("e_ion", side.of("e_ion")),
    )


def add_freeze_out(device: Device, side: Side, states: str, compensation: str | None) -> None:
    kind, level, bound = device.kind, side.of("e_ion"), side.of("_bound")
    device.takes(level, "e_ion")
    if dopant := dopant_of(kind, side):
        details: dict[str, Any] = {
            "source": f"{dopant.name}, {dopant.source}" + ", approximate" * dopant.approximate,
            "because": ("dopant",) * bool(_named_dopant(kind, side)),
        }
        if dopant.level and dopant.bound:
            device.state(level, dopant.level[0], doping=side.doping, **dopant.level[1], **details)
            share = {"doping": side.doping, "unless": ("e_ion", level), **dopant.bound[1]}
            device.state(bound, dopant.bound[0], **share)
        else:
            device.assume(level, dopant.e_ion, **details)
    else:
        caution_no_level(device, side, side.of("ionised"))
    device.state(
        side.of("ionised"),
        freeze_out.ionised_doping,
        doping=side.doping,
        states=states,
        e_ion=level,
        degeneracy=degeneracy_of(side),
        bound=bound if bound in device.statements else None,
        compensation=compensation,
        when=() if dopant else ("e_ion", level),
        **CHOSEN,
    )
    if not dopant:
        surplus = {"own": side.doping, "other": compensation, "needs": (side.doping,)}
        device.state(side.of("ionised"), carriers.surplus_doping, **surplus, **CHOSEN)


def add_free_mobility(device: Device, side: Side, name: str, total: str, own: str) -> None:
    """The majority's mobility, at a `total` doping of which `own` gives the carriers."""
    material, fitted, room = material_of(device.kind, side), f"_{name}_fit", f"_{side.states}_300"
    formula, coefficients = material.fits[f"mu{side.letter}"]
    device.state(fitted, formula, doping=total, **coefficients)
    if room not in device.statements:
        formula, coefficients = material.fits[side.states]
        device.state(room, formula, temp=ROOM_TEMPERATURE, **coefficients)
    device.state(
        name,
        freeze_out.free_carrier_mobility,
        mobility=fitted,
        doping=own,
        states_300=room,
        e_ion=side.of("e_ion"),
        degeneracy=degeneracy_of(side),
        bound=side.of("_bound") if side.of("_bound") in device.statements else None,
        when=(side.doping, side.of("rho"), side.of("sigma")) * (device.kind.family == "material"),
        source=f"{DEFAULT}, of the free carriers",
    )
    device.state(name, arithmetic.same, value=fitted, source=DEFAULT)


def caution_no_narrowing(device: Device, material: Material, about: str) -> None:
    device.caution(
        about,
        lambda: True,
        f"--effects degeneracy has no gap narrowing for {material.name}. Fermi-Dirac statistics "
        "alone overstate vbi and understate the minority carriers.",
        unless=("narrowing", "narrowing_p", "narrowing_n"),
    )


def add_degeneracy(device: Device, side: Side, states: str, doping: str, ionised: str) -> None:
    """The shift of the side's Fermi level, and the narrowing of its gap."""
    material, first = material_of(device.kind, side), side.of("_boltzmann")
    ni = "ni" if device.kind.family == "material" else side.of("ni")
    device.state(first, carriers.ln_majority_density, doping=ionised, ln_ni=ni)
    device.state(
        side.of("shift"), degeneracy.degeneracy_shift, ln_majority=first, states=states, **CHOSEN
    )
    fit: dict[str, Any] = {"strength": Strength.MATERIAL, **FREELY_OVERRULED}
    if device.kind.family != "material":
        device.takes(side.of("narrowing"), "narrowing")
    elif device.kind.mostly_holes != (side is N_SIDE):
        fit["strength"] = Strength.MODEL  # so a sample's narrowing is put down to its own dopant
    if material.name in NARROWING:
        formula, coefficients = NARROWING[material.name][side is not N_SIDE]
        device.state(side.of("narrowing"), formula, doping=doping, **fit, **coefficients)
    else:
        device.assume(side.of("narrowing"), 0.0, None, **fit)
        caution_no_narrowing(device, material, side.of("shift"))


def add_rates(device: Device, side: Side, about: str) -> dict[str, str]:
    """The coefficients in force on one side, by their effects."""
    material = material_of(device.kind, side)
    known, names = RECOMBINATION.get(material.name), {}
    for effect, key in (("auger", side.of("auger")), ("radiative", "radiative")):
        if effect not in device.kind.effects:
            continue
        name = names[effect] = key if effect == "auger" else side.of("_radiative")
        if known:
            source = DEFAULT + ", approximate" * (key in known.approximate)
            if device.kind.hetero and effect == "radiative":
                device.takes(name, key)
                device.assume(name, known.radiative, None, **CHOSEN)
                continue
            if key not in device.statements:
                device.assume(key, getattr(known, key), source, **CHOSEN)
        else:
            device.assume(key, 0.0, None, strength=Strength.ABSENT, **CHOSEN)
            device.caution(
                about,
                lambda: True,
                f"{material.name} has no {effect} coefficient here, so that rate is left out: "
                f"give {option(key)}.",
                unless=(key,),
            )
        if name != key:
            device.same(name, key)
    return names


def add_effective_lifetime(device: Device, side: Side, name: str) -> None:
    """The traps' lifetime, with the other ways in parallel."""
    device.state(
        name,
        lifetimes.shortened_lifetime,
        lifetime=f"tau{side.carrier}",
        majority=side.majority,
        **dict.fromkeys(("auger", "radiative")) | add_rates(device, side, name),
    )
