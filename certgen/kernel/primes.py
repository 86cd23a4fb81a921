"""Pratt certificates."""

from dataclasses import dataclass
from itertools import count

from sympy import factorint

from certgen.errors import LimitError
from certgen.limits import MAX_LEAN_PRIME_DIGITS


@dataclass(frozen=True)
class PrimeWitness:
    """`root` has order p − 1, the product of `factors`, modulo p."""

    p: int
    root: int
    factors: tuple[int, ...]


def pratt_chain(p: int) -> tuple[PrimeWitness, ...]:
    """A line for the prime p and for every prime it depends on, from the largest down."""
    if p >= 10**MAX_LEAN_PRIME_DIGITS:
        raise LimitError(
            f"the witness lies above a prime of more than {MAX_LEAN_PRIME_DIGITS} digits, "
            "which is the limit for a Lean proof of primality"
        )
    lines: dict[int, PrimeWitness] = {}
    pending = {p}
    while pending:
        q = pending.pop()
        factors = tuple(map(int, factorint(q - 1, multiple=True)))
        root = next(g for g in count(1) if all(pow(g, (q - 1) // r, q) != 1 for r in factors))
        lines[q] = PrimeWitness(q, root, factors)
        pending |= set(factors) - set(lines)
    return tuple(lines[q] for q in sorted(lines, reverse=True))
