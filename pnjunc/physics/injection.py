"""A neutral side at any level of injection.

The excess carriers keep their low-injection shape, sinh((w − x)/L)/sinh(w/L). There is no Auger
recombination, degeneracy or velocity saturation. Source: Sze, ch. 2, and Webster, Proc. IRE 42
(1954).
"""

from collections.abc import Sequence

from pnjunc.physics.elementary import (
    INFINITY,
    Real,
    anywhere,
    described,
    exp,
    expm1,
    log,
    log1p,
    maximum,
    minimum,
    scaled_expm1,
    sqrt,
    where,
)
from pnjunc.physics.numerics import integrate

_CUTS = (0.0, 0.3, 0.8, 0.97, 1.0)  # finer towards the contact, where the excess falls to zero
_EMPTIED = 1e-2  # a sum that is less than this share of its terms has begun to lose digits
_TAIL = 12.0  # diffusion lengths after which an excess below the doping no longer counts


def injected_excess(
    ln_ni: Real, bias: Real, vt: Real, majority: Real, minority: Real, supply: Real = 1.0
) -> Real:
    """The Δ at the depletion edge that solves Δ(Δ + n0 + p0) = ni²(exp(V/vt) − 1) [cm^-3].

    >>> value = injected_excess(ln_ni=30, bias=0.05, vt=0.0259, majority=2e13, minority=5.7e12,
    ...     supply=0.8)
    >>> f"{value:.4g}"  # mpmath's root
    '1.367e+13'
    """
    product = scaled_expm1(2 * ln_ni, bias / vt) * supply
    half = (majority + minority) / 2
    square = half**2 + product
    if anywhere(emptied := square < _EMPTIED * half**2):
        # Reverse bias all but empties a nearly intrinsic side: add up what is left instead.
        left = exp(2 * ln_ni) * (1 - supply + supply * exp(bias / vt))
        square = where(emptied, ((majority - minority) / 2) ** 2 + left, square)
    return product / (half + sqrt(square))


def ln_injected_density(ln_low_injection: Real, excess: Real, majority: Real) -> Real:
    """The minority density at the edge [cm^-3]: n·p is unchanged, and the majority has grown.

    >>> f"{exp(ln_injected_density(ln_low_injection=38, excess=2e16, majority=1e16)):.4g}"  # mpmath
    '1.062e+16'
    """
    return ln_low_injection - log((majority + excess) / majority)


def webster_current(q: Real, excess: Real, v_diff: Real, majority: Real) -> Real:
    """q·Δ·v_diff·(2 − ln(1 + Δ/N)/(Δ/N)) [A/cm²]: the field of the excess majority doubles D.

    >>> value = webster_current(q=1.6e-19, excess=2e16, v_diff=1e4, majority=1e16)
    >>> f"{value:.4g}"  # mpmath, the integral of D(N + 2Δ)/(N + Δ)
    '46.42'
    """
    level = excess / majority
    webster = where(level > 1e-8, 2 - log1p(level) / maximum(level, 1e-8), 1.0)
    return q * excess * v_diff * webster


def injected_barrier(
    vbi: Real,
    bias: Real,
    vt: Real,
    excess_p: Real = 0.0,
    pp0: Real = 1.0,
    excess_n: Real = 0.0,
    nn0: Real = 1.0,
) -> Real:
    """vj = vbi − V + vt·ln((1 + Δp/pp0)(1 + Δn/nn0)) [V], which nears zero but never crosses it.

    >>> value = injected_barrier(vbi=0.7, bias=0.72, vt=0.0259, excess_p=2e15, pp0=1e16,
    ...     excess_n=3e15, nn0=1e15)
    >>> f"{value:.4g}"  # mpmath
    '0.02063'
    """
    raised = log1p(maximum(excess_p, 0.0) / pp0) + log1p(maximum(excess_n, 0.0) / nn0)
    return maximum(vbi - bias + vt * raised, 0.0)


def excess_shape(depth: Real, length: Real, width: Real = INFINITY) -> Real:
    """sinh((w − x)/L)/sinh(w/L), written so that a long side does not overflow.

    >>> f"{excess_shape(depth=3e-4, length=1e-3, width=8e-4):.4g}"  # mpmath
    '0.5867'
    """
    return exp(-depth / length) * expm1(-2 * (width - depth) / length) / expm1(-2 * width / length)


def current_shape(depth: Real, length: Real, width: Real = INFINITY) -> Real:
    """cosh((w − x)/L)/cosh(w/L): the part of the injected current that has not recombined.

    >>> f"{current_shape(depth=3e-4, length=1e-3, width=8e-4):.4g}"  # mpmath
    '0.8431'
    """
    reflected = exp(-2 * (width - depth) / length)
    return exp(-depth / length) * (1 + reflected) / (1 + exp(-2 * width / length))


def excess_lost(depth: Real, length: Real, width: Real = INFINITY) -> Real:
    """1 − `excess_shape` = 2·cosh((w − x/2)/L)·sinh(x/2L)/sinh(w/L), exact near the edge too.

    >>> [f"{excess_lost(x, length=1e-3, width=8e-4):.6g}" for x in (3e-4, 1e-18)]  # mpmath
    ['0.413251', '1.50594e-15']
    """
    reflected = exp((depth - 2 * width) / length)
    return expm1(-depth / length) * (1 + reflected) / expm1(-2 * width / length)


def current_lost(depth: Real, length: Real, width: Real = INFINITY) -> Real:
    """1 − `current_shape` = 2·sinh((w − x/2)/L)·sinh(x/2L)/cosh(w/L): the part that has recombined.

    >>> [f"{current_lost(x, length=1e-3, width=8e-4):.6g}" for x in (3e-4, 1e-18)]  # mpmath
    ['0.156874', '6.64037e-16']
    """
    unreflected = expm1((depth - 2 * width) / length)
    return expm1(-depth / length) * unreflected / (1 + exp(-2 * width / length))


def _modulated_edges(level: Real, length: Real, width: Real) -> Sequence[Real]:
    reach = minimum(width, length * (log1p(level) + _TAIL))
    return [cut * reach for cut in _CUTS]


@described("(minority mobility/majority mobility) * mean of excess/(doping + excess) over the side")
def drag_fraction(
    excess: Real,
    majority: Real,
    diffusivity: Real,
    majority_mobility: Real,
    vt: Real,
    length: Real,
    width: Real = INFINITY,
) -> Real:
    """Minority drift current per unit of majority current that crosses the side.

    The field that drives the majority current moves the injected carriers too. Eliminating it
    between the two drift-diffusion equations leaves the term (µ_min/µ_maj)·Δ/(N + Δ)·j_majority,
    which reaches the edge with the weight cosh((w − x)/L)/(L·sinh(w/L)).

    >>> value = drag_fraction(excess=3e16, majority=1e16, diffusivity=10, majority_mobility=1200,
    ...     vt=0.0259, length=1e-3, width=8e-4)
    >>> f"{value:.4g}"  # mpmath's integral
    '0.1731'
    """
    level = maximum(excess, 0.0) / majority

    def weighted(depth: Real) -> Real:
        local = level * excess_shape(depth, length, width)
        return local / (1 + local) * current_shape(depth, length, width)

    weight = (1 + exp(-2 * width / length)) / (-expm1(-2 * width / length) * length)
    mean = weight * integrate(weighted, _modulated_edges(level, length, width))
    return diffusivity / (vt * majority_mobility) * mean


def dragged_current(diffusion: Real, drag: Real, other: Real = 0.0, j_gr: Real = 0.0) -> Real:
    """diffusion + drag·(other + j_gr) [A/cm²]: a carrier's edge current, to first order in drift.

    >>> f"{dragged_current(diffusion=10, drag=0.2, other=3, j_gr=0.5):.4g}"  # by hand
    '10.7'
    """
    return diffusion + drag * (other + j_gr)


@described("integral of (j - j_minority(x))/(q*mobility*(doping + excess(x))) over the side")
def neutral_drop(
    q: Real,
    j_junction: Real,
    injected: Real,
    excess: Real,
    majority: Real,
    majority_mobility: Real,
    length: Real,
    width: Real,
) -> Real:
    """The fall of the majority quasi-Fermi level across a side [V].

    >>> value = neutral_drop(q=1.6e-19, j_junction=50, injected=40, excess=3e16, majority=1e16,
    ...     majority_mobility=1200, length=1e-3, width=0.02)
    >>> f"{value:.4g}"  # mpmath's integral
    '0.4751'
    """
    level = maximum(excess, 0.0) / majority

    def field(depth: Real) -> Real:
        majority_current = j_junction - injected + injected * current_lost(depth, length, width)
        return majority_current / (1 + level * excess_shape(depth, length, width))

    edges = _modulated_edges(level, length, width)
    unmodulated = j_junction * (width - edges[-1])
    return (integrate(field, edges) + unmodulated) / (q * majority_mobility * majority)


def stored_charge(q: Real, excess: Real, v_diff: Real, time: Real) -> Real:
    """q∫Δ dx = q·Δ·v_diff·(storage time) [C/cm²].

    >>> f"{stored_charge(q=1.6e-19, excess=2e16, v_diff=1e4, time=1e-7):.4g}"  # by hand
    '3.2e-06'
    """
    return q * excess * v_diff * time
