"""The train's steady balance by the Peng-Robinson equation, with none of Shiftlab's code.

Water is immiscible, and enters only by diluting the gas. Flows are kmol/h of the eight lumps.
"""

import numpy as np
from scipy.optimize import brentq

FEED = 80 * np.array([52.57, 7.84, 4.23, 3.07, 4.69, 3.79, 12.88, 10.93])
M = np.array([16.04, 30.07, 44.1, 58.12, 79, 123.52, 189.92, 328.69])
TC = np.array([190.6, 305.3, 369.9, 420.3, 486.1, 595.9, 697.3, 848.5])
PC = np.array([45.99, 48.72, 42.51, 37.49, 32.12, 26.55, 19.44, 12.26])
OMEGA = np.array([0.011, 0.1, 0.152, 0.196, 0.269, 0.399, 0.601, 0.971])
KIJ = np.zeros((8, 8))
KIJ[0, 4:] = KIJ[4:, 0] = [0.02, 0.03, 0.04, 0.05]


def fugacity_coefficients(x, bara, kelvin, pick):
    kappa = 0.37464 + 1.54226 * OMEGA - 0.26992 * OMEGA**2
    alpha = (1 + kappa * (1 - np.sqrt(kelvin / TC))) ** 2
    ai, bi = 0.45724 * alpha * bara / PC * (TC / kelvin) ** 2, 0.0778 * bara / PC * TC / kelvin
    mixed = (np.sqrt(np.outer(ai, ai)) * (1 - KIJ)) @ x
    a, b = x @ mixed, x @ bi
    roots = np.roots([1, b - 1, a - 3 * b**2 - 2 * b, b**3 + b**2 - a * b])
    z = pick(root.real for root in roots if abs(root.imag) < 1e-9 and root.real > b)
    log = np.log((z + (1 + 2**0.5) * b) / (z + (1 - 2**0.5) * b))
    return np.exp(
        bi / b * (z - 1) - np.log(z - b) - a / (8**0.5 * b) * (2 * mixed / a - bi / b) * log
    )


def flash(feed, bara, celsius):
    """Vapour, liquid, and the gas's t/h with its water."""
    kelvin, z = celsius + 273.15, feed / feed.sum()
    steam = 10 ** (4.6543 - 1435.264 / (kelvin - 64.848)) / bara * np.exp(0.0037 * bara)
    k = PC / bara * np.exp(5.37 * (1 + OMEGA) * (1 - TC / kelvin))
    for _ in range(12):
        share = brentq(lambda v, k=k: (z * (k - 1) / (1 + v * (k - 1))).sum(), 1e-9, 1 - 1e-12)
        x = z / (1 + share * (k - 1))
        k = fugacity_coefficients(x, bara, kelvin, min) / fugacity_coefficients(
            k * x, bara, kelvin, max
        )
        k /= 1 - steam
    liquid = feed.sum() * (1 - share) * x
    vapour = feed - liquid
    return vapour, liquid, (vapour @ M + 18.015 * vapour.sum() * steam / (1 - steam)) / 1000


def gas_rates(hp, mp, lp, stage_1, stage_2, main):
    """Each argument is a vessel's bara and °C. The rates are t/h, from each vessel in turn."""
    to_mp = to_lp = 0
    for _ in range(4):
        hp_gas, oil, from_hp = flash(FEED, *hp)
        mp_gas, oil, from_mp = flash(oil + to_mp, *mp)
        lp_gas, _, from_lp = flash(oil + to_lp, *lp)
        first, first_drain, from_first = flash(lp_gas, *stage_1)
        second, second_drain, from_second = flash(first + mp_gas, *stage_2)
        _, to_mp, from_main = flash(second + hp_gas, *main)
        to_lp = first_drain + second_drain
    return [from_hp, from_mp, from_lp, from_first, from_second, from_main]
