"""Minority carriers in a neutral side, in low injection.

A side of neutral `width` ends at an ohmic contact; with no width it is long. Source: Neamen, ch. 8.
"""

from pnjunc.physics.elementary import (
    INFINITY,
    Real,
    exp,
    log,
    logaddexp,
    sinh,
    sqrt,
    tanh,
    where,
)

# Keeps the current finite and continuous at punch-through, where the model has failed anyway.
LEAST_NEUTRAL_FRACTION = 0.01


def diffusion_length(diffusivity: Real, lifetime: Real) -> Real:
    """L = sqrt(D·τ) [cm].

    >>> f"{diffusion_length(diffusivity=25, lifetime=1e-7):.3g}"  # Neamen, Example 9.5
    '0.00158'
    """
    return sqrt(diffusivity * lifetime)


def neutral_width(thickness: Real, depleted: Real) -> Real:
    """thickness − x [cm], short of punch-through.

    >>> [round(neutral_width(thickness=5e-4, depleted=x), 9) for x in (1e-4, 6e-4)]  # by hand
    [0.0004, 5e-06]
    """
    width, least = thickness - depleted, LEAST_NEUTRAL_FRACTION * thickness
    return where(width < least, least, width)


def diffusion_velocity(diffusivity: Real, length: Real, width: Real = INFINITY) -> Real:
    """(D/L)·coth(w/L) [cm/s]: D/L for a long side, D/w for a short one.

    >>> value = diffusion_velocity(diffusivity=10, length=1e-3, width=7e-4)
    >>> f"{value:.4g}"  # mpmath, the slope of the excess
    '1.655e+04'
    """
    return diffusivity / (length * tanh(width / length))


def ln_saturation_density(q: Real, ln_minority: Real, v_diff: Real, ln_supply: Real = 0.0) -> Real:
    """q·minority·v [A/cm²], one carrier's part of jsat; v = v_diff·supply.

    >>> value = exp(ln_saturation_density(q=1.6e-19, ln_minority=10, v_diff=7e3, ln_supply=-0.5))
    >>> f"{value:.4g}"  # mpmath
    '1.496e-11'
    """
    return log(q) + log(v_diff) + ln_minority + ln_supply


def ln_edge_density(ln_minority: Real, bias: Real, vt: Real, ln_supply: Real = 0.0) -> Real:
    """minority·exp(V/vt) [cm^-3], the law of the junction.

    Where emission limits the flow, the excess is only the fraction `supply` of that.

    >>> value = exp(ln_edge_density(ln_minority=10, bias=0.05, vt=0.0259, ln_supply=-0.5))
    >>> f"{value:.4g}"  # mpmath
    '1.008e+05'
    """
    ln_ratio = logaddexp(ln_supply + bias / vt, log(1 - exp(ln_supply)))
    # With no bias the two shares add up to 1, but only to within their rounding.
    return ln_minority + where(bias == 0, 0.0, ln_ratio)


def share(ln_part: Real, ln_whole: Real) -> Real:
    """part/whole: one carrier's fraction of the saturation current, also at zero bias.

    >>> f"{share(ln_part=log(1e-11), ln_whole=log(4e-11)):.4g}"  # by hand
    '0.25'
    """
    return exp(ln_part - ln_whole)


def storage_time(lifetime: Real, length: Real, width: Real = INFINITY) -> Real:
    """Stored charge over current, τ·tanh(u/2)·tanh(u) with u = w/L [s]: τ long, w²/2D short.

    >>> f"{storage_time(lifetime=1e-7, length=1e-3, width=7e-4):.4g}"  # mpmath, charge over current
    '2.033e-08'
    """
    u = width / length
    return lifetime * tanh(u / 2) * tanh(u)


def admittance_time(
    lifetime: Real, length: Real, width: Real = INFINITY, supply: Real = 1.0
) -> Real:
    """Capacitance over conductance for ωτ ≪ 1, (τ/2)(1 − 2u/sinh 2u) [s]. Sze, ch. 2.

    Emission is in series with diffusion and stores nothing, which scales this by `supply`.

    >>> value = admittance_time(lifetime=1e-7, length=1e-3, width=7e-4, supply=0.8)
    >>> f"{value:.4g}"  # mpmath, from the complex admittance
    '1.059e-08'
    """
    y = 2 * width / length
    finite = where(y < 0.01, y**2 / 6 * (1 - 7 * y**2 / 60), 1 - y / sinh(y))
    return lifetime / 2 * where(y > 50, 1.0, finite) * supply


def weighted_time(
    time_n: Real = 0.0, share_n: Real = 0.0, time_p: Real = 0.0, share_p: Real = 0.0
) -> Real:
    """The two carriers' times [s], weighted by their shares of the current.

    >>> f"{weighted_time(time_n=5e-7, share_n=0.3, time_p=1e-7, share_p=0.7):.4g}"  # by hand
    '2.2e-07'
    """
    return share_n * time_n + share_p * time_p
