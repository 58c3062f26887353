"""Diodes that take in light, and those that give it out."""

from typing import Any

from pnjunc.devices.device import FREELY_OVERRULED, Device
from pnjunc.devices.semiconductor import add_bands, add_constants, material_of
from pnjunc.devices.statements import DEFAULT, Curve, Strength
from pnjunc.devices.terminals import WHOLE, Basis, add_other_basis, basis_of, saturation_moves
from pnjunc.errors import Refusal
from pnjunc.physics import arithmetic, diode, lifetimes, light, regulator, solar

_MOST_VOLTS = 3.5  # about the gap of gallium nitride


def _caution_over_one(device: Device, name: str, cause: str) -> None:
    message = f"{name} = {{{name}}} is over 1, which is impossible: {cause}."
    device.caution(name, lambda value: value > 1 + 1e-9, message, fails=True, value=name)


def _add_photocurrent(device: Device) -> None:
    kind = device.kind
    device.model("reflectance", light.fresnel_reflectance, when=("n_r",), **FREELY_OVERRULED)
    device.default("reflectance", Strength.ABSENT)
    device.assume("mult", 1.0, DEFAULT, strength=Strength.SETTING)
    device.state("e_photon", light.photon_relation, known="wavelength", restates="wavelength")
    signs = () if kind.doped or kind.material else ("eg", "cutoff")
    device.state("cutoff", light.photon_relation, known="eg", when=signs, restates="eg")
    device.state("qe", light.absorbed_fraction, when=("alpha",))
    device.state("responsivity", light.responsivity)
    device.state("generation", light.surface_generation, when=("alpha",))
    device.state("electron_rate", arithmetic.ratio, a="iph", b="q", restates="iph")
    pairs = (("p_opt", "intensity"), ("photon_rate", "flux"), ("iph", "jph"))
    power, photons, current = (pair[kind.light_per_area] for pair in pairs)
    device.state(photons, light.photon_count, power=power)
    if kind.points and kind.light_per_area and not kind.currents_per_area:
        # Between points only the product of the area and the responsivity can be told.
        device.state("_sensitivity", light.photocurrent_from_power, power="area")
        device.state(current := "iph", arithmetic.product, a="_sensitivity", b=power)
    else:
        if kind.light_per_area:
            device.state(
                "jph", light.generated_photocurrent, when=("generation",), unless=("alpha",)
            )
        device.state(current, light.photocurrent_from_photons, photons=photons, when=(photons,))
        device.state(current, light.photocurrent_from_power, power=power)
    for whole, per_area in pairs:
        if per_area in (power, photons, current):
            device.total(whole, per_area)
        else:
            device.per_area(per_area, whole)
    _caution_over_one(device, "qe", "give qe or responsivity without any gain, and that as --mult")
    if device.kind.material:
        device.caution(
            "e_photon",
            lambda e_photon, eg: e_photon < eg,
            f"light of {{wavelength}} is beyond the cutoff of {device.kind.material} ({{cutoff}}), "
            "which absorbs almost none of it.",
        )


def _add_exponential_cell(device: Device, basis: Basis) -> None:
    """One or two diodes of fixed saturation current, whose curve needs no plan to be traced."""
    letter, saturation = basis.current, f"_{basis.saturation}"
    photocurrent = f"{letter}ph"
    second = (f"_{basis.saturation}2",) * device.kind.second_diode
    cell = {
        "photocurrent": photocurrent,
        "ln_saturation": saturation,
        "ln_saturation2": second[0] if second else None,
        "needs": second,
    }
    if not (second or device.kind.stacked):
        law = {"current": photocurrent, "ln_saturation": saturation}
        device.model("voc", diode.diode_voltage, unless=("rsh",), **law)
        device.solution(
            saturation,
            diode.ln_saturation_from_point,
            of=("voc",),
            current=photocurrent,
            vd="voc",
            missing="the shunt takes all the photocurrent below voc = {voc}",
        )
    device.model("voc", solar.open_circuit_voltage, **cell)
    device.model("vmp", solar.maximum_power_voltage, **cell)
    device.model(f"{letter}mp", solar.maximum_power_current, **cell)
    if basis is WHOLE:
        device.state("isc", solar.short_circuit_current, when=("rs",), **cell)


def _add_traced_cell(device: Device, basis: Basis) -> None:
    letter = basis.current
    figures = {
        "voc": solar.traced_open_circuit,
        "vmp": solar.traced_power_voltage,
        f"{letter}mp": solar.traced_power_current,
    }
    curve: dict[str, Any] = {"varied": "v_split", "results": ("_bias", letter)}
    curve["missing"] = "the light drives this junction beyond its model"
    device.state("_bias", diode.terminal_voltage, current="i", when=("rs",))
    device.same("_bias", "vd")
    for name, formula in figures.items():
        device.add(Curve(name, formula, {"curve": None}), strength=Strength.MODEL, **curve)
    resistive = ("rs",) * (device.kind.model != "real")  # whose neutral regions are a resistance
    short_circuit = Curve(f"{letter}sc", solar.traced_short_circuit, {"curve": None})
    device.add(short_circuit, when=resistive, **curve)


def _add_cell(device: Device, basis: Basis) -> None:
    kind, letter = device.kind, basis.current
    short, power = f"{letter}sc", basis.of("pmp")
    if kind.model != "ideal" or saturation_moves(kind):
        _add_traced_cell(device, basis)
    elif not kind.rated_cell:
        _add_exponential_cell(device, basis)
    device.state(short, arithmetic.same, value=f"{letter}ph", restates=f"{letter}ph")
    device.model(power, arithmetic.product, a="vmp", b=f"{letter}mp", **FREELY_OVERRULED)
    device.state("ff", solar.fill_factor, pmp=power, isc=short, missing="there is no light")
    per_area = kind.currents_per_area
    shares = {"a": power, "b": "intensity" if per_area else "p_opt"}
    best = "efficiency is that at the maximum power; at this point it is p_load over the light's."
    device.state("efficiency", arithmetic.ratio, when=("bias", "rl"), note=best, **shares)
    device.state("efficiency", arithmetic.ratio, **shares)
    device.state(basis.of("p_load"), solar.delivered_power, i=letter)
    for pair in (("isc", "jsc"), ("imp", "jmp"), ("pmp", "pmp_area"), ("p_load", "p_load_area")):
        add_other_basis(device, *pair)
    device.caution(
        power,
        lambda best, short, vmp, voc: (best > short) | (vmp > voc),
        f"the maximum-power point lies outside the curve: {letter}mp must be below {short}, and "
        "vmp below voc.",
        when=("vmp", f"{letter}mp"),
        best=f"{letter}mp",
        short=short,
    )
    device.caution(
        (f"{letter}mp", "vmp", "_drawn"),
        lambda best, vmp, power: abs(vmp * best / power - 1) > 0.01,
        f"the diode's curve, with its maximum at {{vmp}} and {{{letter}mp}}, contradicts {power} = "
        f"{{{power}}}, which is as given or follows the given ff or efficiency. Add ideality to "
        "--get, for a curve that agrees.",
        best=f"{letter}mp",
        power=power,
    )


def _add_load(device: Device) -> None:
    if device.kind.loaded:
        # The resistor's own law keeps the digits that iph less the dark current would lose.
        loaded: dict[str, Any] = {"when": ("rl",)}
        device.state("_load", arithmetic.total, a="rl", b="rs", needs=("rl",))
        device.state("_drawn", arithmetic.ratio, a="vd", b="_load")
        device.state("i", arithmetic.negative, value="_drawn", beside=True, **loaded)
        device.state("bias", arithmetic.product, a="_drawn", b="rl", **loaded)
        device.state("vout", arithmetic.same, value="bias", **loaded)
        equation = "the voltage at which bias = -i*rl"
        device.bracket("v_split", "i", lambda ideality: (0.0, 10 * ideality), equation=equation)
    caveat = "All of iph is taken to flow in the load, as it does in reverse bias."
    in_reverse: dict[str, Any] = {"a": "iph", "b": "rl", "unless": ("i", "j"), "note": caveat}
    if not device.kind.loaded:
        device.state("vout", arithmetic.product, when=("vout",), **in_reverse)
    device.fallback("vout", arithmetic.product, **in_reverse)
    device.caution(
        "vout",
        lambda vout, vr: vout > vr,
        "a bias of {bias} cannot drive {iph} through rl = {rl} and keep the diode reversed: give "
        "that resistor as --rs, with --isat, or leave out the bias.",
        when=("bias", "vr"),
    )
    device.state("r_mp", arithmetic.ratio, a="vmp", b="imp", missing="there is no light")


def add_photodiode(device: Device) -> None:
    kind = device.kind
    if kind.straight:
        raise Refusal("a straight-line diode takes no light: give --isat in place of --von.")
    device.title = f"{device.title if kind.doped else 'Diode'} under light"
    _add_photocurrent(device)
    _add_cell(device, basis_of(kind))
    _add_load(device)
    _caution_over_one(device, "efficiency", "check the light's power and the --area")
    _caution_over_one(device, "ff", "pmp cannot pass isc*voc")
    if kind.material and not kind.hetero:
        device.caution(
            "voc",
            lambda voc, eg, count=1.0: voc > count * eg,
            f"voc = {{voc}} is more than the gap of {kind.material} ({{eg}}) allows: check isat, "
            "or give --count for cells in series.",
        )
    elif not kind.rated_cell:
        device.caution(
            "vmp",
            lambda voc, ideality, count=1.0: voc > _MOST_VOLTS * count * ideality,
            "voc = {voc} is more than one cell gives: give --count for cells in series.",
        )
    device.caution(
        "p_load",
        lambda i, iph: (i > 0) & (i < iph),
        "a positive i flows into the anode: for a cell that delivers {i}, give --i a minus sign.",
        when=("i",),
    )


def add_led(device: Device) -> None:
    material = material_of(device.kind)
    device.title = f"{material.name} LED" if device.kind.material else "LED"
    add_constants(device)
    # The caution below allows for the width of the line.
    device.same("e_photon", "eg", strength=Strength.MODEL, **FREELY_OVERRULED)
    device.state("wavelength", light.photon_relation, known="e_photon", restates="e_photon")
    if device.kind.material:
        add_bands(device, material)
        device.caution(
            ("e_photon", "eta_int"),
            lambda: material.indirect,
            f"{material.name} has an indirect gap, so it gives almost no light.",
        )
        device.caution(
            "e_photon",
            lambda e_photon, eg: abs(e_photon - eg) > 0.1 * eg,
            f"{material.name} has a gap of {{eg}}, so it does not give light of {{wavelength}}.",
        )
    device.state("tau", lifetimes.combined_lifetime)
    device.state("eta_int", arithmetic.ratio, a="tau", b="tau_r")
    device.state("eta_ext", arithmetic.product, a="eta_int", b="extraction")
    device.state("extraction", light.escaping_fraction, strength=Strength.TYPICAL)
    device.model("reflectance", light.fresnel_reflectance, **FREELY_OVERRULED)
    device.state("critical_angle", light.critical_angle)
    dark = "an LED gives light only with a forward current"
    device.state("p_int", light.emitted_power, eta="eta_int", missing=dark)
    device.state("p_opt", arithmetic.product, a="p_int", b="extraction", when=("p_int",))
    device.state("p_opt", light.emitted_power, eta="eta_ext", missing=dark)
    for power, eta in (("p_int", "eta_int"), ("p_opt", "eta_ext")):
        law: dict[str, Any] = {
            "of": (power,),
            "power": power,
            "unless": ("p_int",) * (power == "p_opt"),
        }
        device.solution("i", light.emission_factor, other=eta, **law)
        device.solution(eta, light.emission_factor, other="i", missing=dark, **law)
    device.state("photon_rate", light.photon_count, power="p_opt")
    device.state("efficiency", light.wall_plug_efficiency, missing="it needs a forward bias")
    device.state("_volts_out", arithmetic.product, a="eta_ext", b="e_photon")
    device.fallback("efficiency", light.wall_plug_efficiency, p_opt="_volts_out", i=1.0)
    too_low = "a supply of {vs} cannot light an LED that drops {bias}"
    device.state("i", regulator.spare_current, r="rs", voltage="bias", current=0.0, missing=too_low)
    device.state("f_3db", light.modulation_bandwidth)
    device.state("response", light.modulation_response)
    _caution_over_one(device, "eta_int", "each carrier makes one photon at most")
    _caution_over_one(device, "eta_ext", "check --p-opt against the current")
    _caution_over_one(device, "extraction", "eta_ext cannot pass eta_int")
    _caution_over_one(device, "efficiency", "check --bias against the photon energy")
