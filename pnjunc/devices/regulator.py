"""The Zener shunt regulator."""

from collections.abc import Callable
from typing import Any

from pnjunc.devices.device import FREELY_OVERRULED, Device
from pnjunc.devices.diode import add_derating
from pnjunc.devices.kind import Kind
from pnjunc.devices.statements import ANY_FACTOR, Strength
from pnjunc.physics import arithmetic, circuit, regulator
from pnjunc.physics.elementary import Real

_AT_THE_KNEE = ("vs_min", "il_max", "rl_min")
_AT_THE_RATING = ("vs_max", "il_min", "rl_max")
_ROUND_OFF = 1e-9
_SAFE_UNLOADED = "the diode is within its rating even with no load"


def _add_zener(device: Device) -> None:
    device.default("temp")
    for name in ("izt", "izk", "rz"):
        device.default(name, Strength.ABSENT, fitted=name == "rz")
    add_derating(device)
    device.state("tc_vz", arithmetic.product, a="tc", b="vz", restates="tc")
    device.state("vz_temp", circuit.zener_at_temperature, missing="tc takes vz below zero")
    device.same("_vz", "vz_temp", when=("tc",))
    device.same("_vz", "vz")
    device.state(
        "vz0",
        regulator.zener_intercept,
        vz="_vz",
        missing="rz*izt is more than vz = {_vz}: check the units of --izt ({izt}) and --rz",
    )
    device.state("v_knee", regulator.zener_voltage, current="izk")
    device.model(
        "imax", regulator.rated_current, pmax="_pmax", restates="_pmax", **FREELY_OVERRULED
    )
    device.state("v_rated", regulator.zener_voltage, current="imax")
    device.state("p_rated", arithmetic.product, a="v_rated", b="imax", when=("imax",))
    device.same("p_rated", "_pmax", when=("pmax",))
    device.caution(
        ("imax", "p_rated"),
        lambda izk, imax: izk > imax,
        "izk = {izk} is more than imax = {imax}, so no current both regulates and is safe.",
    )


def _add_operating_point(device: Device) -> None:
    device.state(
        "v_open",
        regulator.open_voltage,
        load="_load",
        missing="the supply cannot drive the load through r = {r}: give a smaller --il or --r",
    )
    device.model("iz", regulator.zener_current)
    device.state("vout", regulator.zener_voltage, current="iz", when=("iz", "pz"))
    caveat = "The diode is taken to be regulating, since the supply or its resistor is not given."
    if device.kind.lacks_resistor:
        device.same("vout", "vz0", when=("vout",), unless=("rz",), note=caveat)
    device.model("vout", regulator.output_voltage)
    device.fallback("vout", arithmetic.same, value="vz0", unless=("rz",), note=caveat)
    device.state("il", arithmetic.ratio, a="vout", b="rl", when=("rl",))
    unloaded: dict[str, Any] = {"source": "no load", "unless": ("rl",), "beside": True}
    device.assume("il", 0.0, strength=Strength.AT_REST, **unloaded)
    if device.kind.points > 1:  # two readings tell the diode's slope, rather than a load at each
        device.assume("il", 0.0, strength=Strength.ABSENT, **unloaded)
    conducting: dict[str, Any] = {"of": ("iz", "v_open"), "when": ("iz", "pz"), "load": "_load"}
    conducting |= {"voltage": "vout", "current": "iz"}
    too_low = "a supply of {vs} cannot hold the output at {vout}"
    device.solution("r", circuit.series_resistor, missing=too_low, **conducting)
    device.solution("vs", regulator.supply_voltage, **conducting)
    spare = {"voltage": "vout", "current": "iz", "unless": ("rl",), "when": ("iz", "pz")}
    device.solution("_load", regulator.spare_current, of=("iz", "v_open"), **spare)
    device.state("pz", arithmetic.product, a="vout", b="iz")
    device.state("v_res", arithmetic.difference, a="vs", b="vout")
    device.state("i", arithmetic.ratio, a="v_res", b="r")
    device.state("p_res", arithmetic.product, a="v_res", b="i")
    device.state("state", regulator.regulator_state, pmax="p_rated")
    device.caution(
        ("vout", "iz"),
        lambda state: (state == "off") | (state == "knee"),
        "dropout at vs = {vs} (it needs {vs_min}): the diode is not regulating, so line_reg and "
        "load_reg do not apply.",
    )
    device.caution(
        ("vout", "iz"),
        lambda state: state == "overload",
        "overload: the diode takes {pz}, but its rating is {p_rated}.",
    )
    device.caution(
        "vout",
        lambda vs, vout: vs < vout,
        "a supply of {vs} cannot hold the output at {vout}.",
        fails=True,
    )


def _corner(kind: Kind, vs: str, il: str, rl: str) -> dict[str, Any]:
    """The supply and the load at which a limit is taken. Of a range, that is its worst end."""
    ends = kind.range_ends
    load = {"load": il if il in ends else None, "rl": rl if rl in ends else None}
    if ends.isdisjoint((il, rl)):
        load = {"load": "_load", "rl": "rl"}
    return {"vs": vs if vs in ends else "vs", **load}


def _add_limits(device: Device) -> None:
    """The supply, load and resistor that put the diode at its knee, or at its rating."""
    knee = _corner(device.kind, *_AT_THE_KNEE) | {"voltage": "v_knee", "current": "izk"}
    rated = _corner(device.kind, *_AT_THE_RATING) | {"voltage": "v_rated", "current": "imax"}
    least, most = knee.pop("vs"), rated.pop("vs")
    too_low = f"a supply of {{{least}}} is too low to regulate even with no load"
    device.state("line_reg", regulator.line_regulation)
    device.state("load_reg", regulator.load_regulation)

    def add_limit(name: str, formula: Callable[..., Real], **keywords: Any) -> None:
        """A problem's own range need not be all that the circuit allows."""
        if name not in device.kind.range_ends:
            device.model(name, formula, **keywords, **FREELY_OVERRULED)

    least_load = regulator.least_load_resistance
    add_limit("rl_min", least_load, vs=least, missing=too_low)
    add_limit("rl_max", least_load, vs=most, v_knee="v_rated", izk="imax", missing=_SAFE_UNLOADED)
    at_knee = {"vs": least, "voltage": "v_knee", "current": "izk"}
    add_limit("il_max", regulator.spare_current, missing=too_low, **at_knee)
    add_limit("il_min", regulator.least_load_current, vs=most)
    add_limit("vs_min", regulator.supply_voltage, **knee)
    add_limit("vs_max", regulator.supply_voltage, **rated)
    unbounded = "it needs vs above the Zener voltage, and a load or --izk"
    device.model("r_max", circuit.series_resistor, vs=least, missing=unbounded, **knee)
    never = f"a supply of {{{most}}} is too low to bring the diode to its rating"
    device.model("r_min", circuit.series_resistor, vs=most, missing=never, **rated)
    device.caution(
        ("r_min", "r_max"),
        lambda r_min, r_max: r_min > r_max * (1 + _ROUND_OFF),
        "no resistor will do: under {r_min} it is not safe, and over {r_max} it does not regulate.",
    )
    if not device.kind.range_ends.isdisjoint(_AT_THE_KNEE):
        device.caution(
            ("vout", "iz", "pz"),
            lambda r, r_max: r > r_max * (1 + _ROUND_OFF),
            "dropout at the least supply with the heaviest load: r = {r} is more than {r_max}.",
        )
    for end, signs, meaning in (
        ("r_max", _AT_THE_KNEE, "the greatest that regulates"),
        ("r_min", _AT_THE_RATING, "the least that is safe"),
    ):
        if device.kind.range_ends.isdisjoint(signs):
            continue
        note = f"No r is given, so it is taken as {end}, {meaning}."
        at_limit: dict[str, Any] = {"value": end, "note": note, "announced": True}
        # The stated range is all that the circuit allows, if that settles what is asked.
        weak: dict[str, Any] = {"strength": Strength.DISPLACED, "leeway": ANY_FACTOR}
        device.state("r", arithmetic.same, beside=True, **weak, **at_limit)
        device.fallback("r", arithmetic.same, **at_limit)


def _add_worst_power(device: Device) -> None:
    if device.kind.range_ends.isdisjoint(_AT_THE_RATING):
        return
    corner = _corner(device.kind, *_AT_THE_RATING)
    device.state("_v_open_most", regulator.open_voltage, **corner)
    device.state("_iz_most", regulator.zener_current, v_open="_v_open_most", rl=corner["rl"])
    device.state("_vout_most", regulator.zener_voltage, current="_iz_most")
    note = "pz is the worst case: the greatest supply with the lightest load."
    device.state("pz", arithmetic.product, a="_vout_most", b="_iz_most", unless=("iz",), note=note)


def add_regulator(device: Device) -> None:
    device.title = "Zener shunt regulator"
    _add_zener(device)
    device.same("_load", "il", unless=("rl",))
    _add_worst_power(device)
    _add_operating_point(device)
    _add_limits(device)
