"""The drift-diffusion solver as functions that statements can call. NumPy is imported on use."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

from pnjunc.data.dopants import NARROWING
from pnjunc.data.material import Fit
from pnjunc.devices.effects import absorbs_freeze_out, degeneracy_of, dopant_of
from pnjunc.devices.kind import Kind
from pnjunc.devices.semiconductor import material_of
from pnjunc.devices.sides import N_SIDE, P_SIDE, Side
from pnjunc.physics.bands import ROOM_TEMPERATURE
from pnjunc.physics.elementary import INFINITY, Real, described, tolerates_gaps

_OPAQUE = "as the numerical model takes it"


def _law(fit: Fit | None) -> Callable[..., Real] | None:
    if not fit:
        return None
    formula, coefficients = fit
    taken = formula.__code__.co_varnames[: formula.__code__.co_argcount]
    return lambda **at: formula(**coefficients, **{k: v for k, v in at.items() if k in taken})


@cache
def _laws(kind: Kind, side: Side) -> Any:
    from pnjunc.numerical.local import Laws

    material, key = material_of(kind), f"mu{side.letter}"
    laws = Laws(_law(material.fits.get(key)), degeneracy_of(side))
    if material.name in NARROWING:
        laws = laws._replace(narrowing=_law(NARROWING[material.name][side is P_SIDE]))
    if "freeze-out" in kind.effects and (dopant := dopant_of(kind, side)):
        level = _law(dopant.level) or (lambda doping: dopant.e_ion)
        laws = laws._replace(level=level, bound=_law(dopant.bound))
    if absorbs_freeze_out(kind, material, key):
        formula, coefficients = material.fits[side.states]
        laws = laws._replace(states_300=formula(temp=ROOM_TEMPERATURE, **coefficients))
    return laws


def _semiconductor(kind: Kind, **row: Any) -> Any:
    from pnjunc.numerical import Semiconductor
    from pnjunc.numerical.local import Dopants, semiconductor

    material = Kind("material", kind.material, book=kind.book, effects=kind.effects)
    acceptors, donors = (
        Dopants(
            _laws(material._replace(dopant=kind.dopant), side),
            *(row[name] for name in (side.states, "temp", "vt", f"mu{side.letter}")),
            *(row[side.of(name)] for name in ("e_ion", "narrowing")),
        )
        for side in (P_SIDE, N_SIDE)
    )
    plain = Semiconductor(**{name: row[name] for name in Semiconductor._fields if name in row})
    return semiconductor(plain, acceptors, donors, kind.effects)


@tolerates_gaps
@described(_OPAQUE)
def semiconductors(
    kind: Kind,
    eps: Real,
    vt: Real,
    q: Real,
    temp: Real,
    ln_ni: Real,
    taun: Real,
    taup: Real,
    nc: Real = INFINITY,
    nv: Real = INFINITY,
    mun: Real = None,
    mup: Real = None,
    auger_n: Real = 0.0,
    auger_p: Real = 0.0,
    radiative: Real = 0.0,
    e_ion_p: Real = None,
    e_ion_n: Real = None,
    narrowing_p: Real = None,
    narrowing_n: Real = None,
) -> Any:
    """A value that is None follows the local doping."""
    row = dict(locals())
    from pnjunc.numerical.rows import Each

    return Each(partial(_semiconductor, row.pop("kind")), **row)


def _diode(kind: Kind, semiconductor: Any, **sizes: Any) -> Any:
    from pnjunc import numerical

    given = {name: value for name, value in sizes.items() if value is not None}
    if isinstance(kind.doping_from, numerical.DopingFile):
        return numerical.from_columns(semiconductor, *kind.doping_from.columns)
    if kind.graded:
        return numerical.graded(semiconductor, **given)
    return numerical.layered(semiconductor, **given)


@tolerates_gaps
@described(_OPAQUE)
def diodes(
    kind: Kind,
    semiconductor: Any,
    na: Real = None,
    nd: Real = None,
    gradient: Real = None,
    thickness_p: Real = None,
    thickness_n: Real = None,
    thickness_i: Real = None,
    na_i: Real = None,
    nd_i: Real = None,
) -> Any:
    row = dict(locals())
    from pnjunc.numerical.rows import Each

    return Each(partial(_diode, row.pop("kind")), **row)


@described("seven diffusion lengths, and room to deplete")
def thickness(diodes: Any, side: Side) -> Real:
    return diodes.map(lambda diode, _: diode.thickness(side is N_SIDE))


@described("the integral of dx/sigma over the neutral part")
def resistance(diodes: Any, side: Side) -> Real:
    from pnjunc.numerical import side_resistances

    return diodes.map(lambda diode, _: side_resistances(diode)[side is N_SIDE])


@described("the largest in the profile")
def peak_doping(diodes: Any, side: Side) -> Real:
    return diodes.map(lambda diode, _: max(getattr(diode, side.doping)))


@described("a distance from the junction, on the profile's own axis")
def place(diodes: Any, distance: Real) -> Real:
    return diodes.map(lambda diode, far: diode.origin + diode.direction * far, distance)


@described("the profile's contact")
def contact(diodes: Any, end: int) -> Real:
    return diodes.map(lambda diode, _: abs(diode.x[end]))


@described("the voltage that, with the drop across rs, adds up to the bias")
def voltage_at_bias(
    diodes: Any, bias: Real, rs: Real, area: Real, rsh: Real = INFINITY, count: Real = 1.0
) -> Real:
    from pnjunc.numerical.rows import diode_voltage

    return count * diode_voltage(diodes, bias / count, False, rs * area / count, rsh * area)


@described("the voltage at which the diode carries the given current")
def voltage_at_current(
    diodes: Any, j: Real, area: Real = 1.0, rsh: Real = INFINITY, count: Real = 1.0
) -> Real:
    from pnjunc.numerical.rows import diode_voltage

    return count * diode_voltage(diodes, j, True, 0.0, rsh * area)


@tolerates_gaps
@described(_OPAQUE)
def solved(diodes: Any, vd: Real) -> Any:
    from pnjunc.numerical.rows import at_terminals

    return at_terminals(diodes, vd)


@tolerates_gaps
@described(_OPAQUE)
def states(diodes: Any, vd: Real) -> Any:
    from pnjunc.numerical.rows import Each

    return Each(dict, device=diodes, vd=vd)


@tolerates_gaps
@described(_OPAQUE)
def along_x(states: Any, x: Real) -> Any:
    from pnjunc.numerical import rows

    return rows.along_x(states, x)


@cache
def reader(name: str) -> Callable[[Any], Real]:
    """The formula that takes one result from a solution."""

    @described("from Poisson's equation and both continuity equations, solved on a mesh")
    def result(solution: Any) -> Real:
        return solution.value(name)

    result.__name__ = name  # so that ln_n is known for a logarithm
    return result
