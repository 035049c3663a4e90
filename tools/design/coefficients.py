#!/usr/bin/python3
"""Prints the two tables of designed constants that the C code holds, and their errors."""
import numpy as np
from numpy.typing import NDArray
from scipy import optimize

Array = NDArray[np.float64]

TAP_PAIRS = 4
TERMS = 3
# In cycles a frame. 15 kHz at 44.1 kHz is 0.34.
FLAT_UP_TO = 0.35
AIR_FACTORS = 4
# The air filter's polynomial holds down to 52 dB of loss.
LARGEST_EXPONENT = 12


def interpolator_response(even: Array, odd: Array, place: Array, cycles: Array) -> Array:
    """The response's real and imaginary parts. `place` is -0.5 to 0.5, from the taps' middle."""
    angles = 2 * np.pi * np.outer(cycles, np.arange(TAP_PAIRS) + 0.5)
    powers = place[None, :] ** (2 * np.arange(TERMS))[:, None]
    return np.stack([2 * np.cos(angles) @ even @ powers,
                     2 * np.sin(angles) @ odd @ powers * place])


def complete(free: Array) -> tuple[Array, Array]:
    """Fills in the terms that make a whole delay exact, and keep the gain at 0 Hz at 1."""
    even, odd = np.zeros((2, TAP_PAIRS, TERMS))
    split = (TAP_PAIRS - 1) * (TERMS - 1)
    even[1:, 1:] = free[:split].reshape(TAP_PAIRS - 1, TERMS - 1)
    even[0, 1:] = -even[1:, 1:].sum(axis=0)
    odd[:, 1:] = free[split:].reshape(TAP_PAIRS, TERMS - 1)
    at_edge = 0.25 ** np.arange(1, TERMS)
    innermost = np.eye(TAP_PAIRS)[0]
    even[:, 0] = innermost / 2 - even[:, 1:] @ at_edge
    odd[:, 0] = innermost - odd[:, 1:] @ at_edge
    return even, odd


def interpolator_error(free: Array, cycles: Array) -> Array:
    place = np.linspace(0, 0.5, 21)
    phase = 2 * np.pi * np.outer(cycles, place)
    ideal = np.stack([np.cos(phase), np.sin(phase)])
    return np.asarray(interpolator_response(*complete(free), place, cycles) - ideal)


def print_interpolator() -> None:
    """Least squares, weighted towards the low frequencies where sound has its energy."""
    cycles = np.linspace(0.002, FLAT_UP_TO, 200)
    weights = cycles[:, None] ** -2
    start = np.zeros((2 * TAP_PAIRS - 1) * (TERMS - 1))
    free = optimize.least_squares(
        lambda trial: (interpolator_error(trial, cycles) * weights).ravel(), start).x
    print("dsp/kernels/interpolator.h")
    for name, table in zip(["even", "odd"], complete(free)):
        for row in table:
            print(f"  {name}: {{" + ", ".join(f"{term:.9f}F" for term in row) + "},")
    for hertz in (1000, 5000, 10000, 15000):
        error = np.hypot(*interpolator_error(free, np.array([hertz / 44100]))).max()
        print(f"  error at {hertz} Hz of 44100: {20 * np.log10(error):.1f} dB")


def print_air_factors() -> None:
    """Quadratics whose product is nearest to exp(x), with less error where x is small."""
    exponents = np.linspace(0.01, LARGEST_EXPONENT, 400)
    powers = np.arange(1, 2 * AIR_FACTORS + 1)
    allowed = np.minimum(exponents, 8)[:, None]
    # The unknowns are the polynomial's terms after its 1, and the bound on the relative error.
    terms = (exponents[:, None] / 4) ** powers * np.exp(-exponents)[:, None]
    missing = 1 - np.exp(-exponents)
    solution = optimize.linprog(np.eye(len(powers) + 1)[-1],
                                np.block([[terms, -allowed], [-terms, -allowed]]),
                                np.r_[missing, -missing], bounds=(None, None)).x
    polynomial = np.r_[1, solution[:-1] / 4.0 ** powers][::-1]
    print("dsp/room/air.c")
    for root in np.sort(np.roots(polynomial)):
        if root.imag >= 0:
            print(f"  {{{-2 * (1 / root).real:.6f}F, {abs(root) ** -2:.6f}F}},")
    error = 10 * np.log10(np.polyval(polynomial, exponents) / np.exp(exponents))
    print(f"  error: {np.abs(error).max():.2f} dB")


if __name__ == "__main__":
    print_interpolator()
    print_air_factors()
