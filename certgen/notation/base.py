"""The base field F: Q, or Q(√d) for a negative squarefree d."""

import re

from certgen.errors import InputError


def base_name(radicand: int) -> str:
    """The usual name of Q(√radicand)."""
    return {1: "Q", -1: "Q(i)"}.get(radicand, f"Q(√−{-radicand})")


def parse_base(text: str) -> int:
    """The squarefree d with F = Q(√d); 1 for Q."""
    plain = text.replace("−", "-").replace(" ", "")
    known = {"Q": 1, "Q(i)": -1, "Q(zeta3)": -3, "Q(ζ₃)": -3}
    if plain in known:
        return known[plain]
    match = re.fullmatch(r"Q\((?:sqrt\(|√)-(\d{1,6})\)?\)", plain)
    if not match or not int(match[1]):
        raise InputError("the base must be Q or an imaginary quadratic field")
    n = int(match[1])
    return -n // max(k * k for k in range(1, 1001) if n % (k * k) == 0)
