"""Explicit zero divisors in a cyclic algebra that is not a division algebra."""

from collections.abc import Sequence
from itertools import accumulate
from math import gcd

from certgen.arithmetic.order import order_of
from certgen.certificate.model import (
    Element,
    FinitePlace,
    HasseInvariant,
    NormEquation,
    Tower,
    ZeroDivisor,
)
from certgen.errors import LimitError
from certgen.fields.session import pari_errors
from certgen.witnesses.norm_equation import solve_norms
from certgen.witnesses.subfield import subfield


@pari_errors()
def find_zero_divisor(
    tower: Tower, gamma: Element, invariants: Sequence[HasseInvariant], equation: NormEquation
) -> ZeroDivisor | None:
    """A zero divisor, if γ is a norm from E to some field K with L ⊂ K ≠ E.

    `equation` is the one for γ^index. Such a K exists when the index is 1 or prime to n_r/index, so
    always for squarefree n_r.
    """
    nr, index = tower.nr, equation.power
    if gcd(index, nr // index) == 1:
        # E is the compositum of the solution's field M and the K of degree `index` over L.
        return _from_norm(tower, index, equation.solution)
    for step in range(index, nr, index):
        if nr % step == 0 and all(_splits(h, nr // step) for h in invariants):
            try:
                [z] = solve_norms(subfield(tower, nr), subfield(tower, step), [gamma])
            except LimitError:
                continue
            return _from_norm(tower, step, z)
    return None


def _splits(hasse: HasseInvariant, codegree: int) -> bool:
    """Whether the K with [E:K] = codegree splits the algebra at the place."""
    place = hasse.place
    degree = (
        place.ramification_index * place.residue_degree if isinstance(place, FinitePlace) else 2
    )
    return (hasse.invariant * (degree // gcd(degree, codegree))).denominator == 1


def _from_norm(tower: Tower, step: int, z: Element) -> ZeroDivisor:
    """w = u^step acts as ρ = σ^step. If z·ρ(z)···ρ^(m−1)(z) = γ = w^m, then w − z divides zero.

    The cofactor is Σ w^j·ρ^(j+1)(z)···ρ^(m−1)(z), and the product telescopes to γ − Nm(z).
    """
    field = order_of(tower).field
    left, right = [field.zero] * tower.nr, [field.zero] * tower.nr
    left[0], left[step] = field.neg(z), field.one
    conjugates = field.conjugates(tower.sigma, tower.nr, z)[::step]
    right[::step] = [*accumulate(conjugates[:0:-1], field.mul, initial=field.one)][::-1]
    return ZeroDivisor(tuple(left), tuple(right))
