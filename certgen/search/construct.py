"""From a norm group to the field itself."""

from functools import lru_cache

from certgen.certificate.model import Tower
from certgen.errors import CheckError
from certgen.fields.extension import Extension, W, X, Y, base_field, number_field
from certgen.fields.integers import maximal_order
from certgen.fields.session import Gen, pari
from certgen.fields.tower import make_tower
from certgen.search.conductors import ClassField


def build_tower(field: ClassField, nr: int) -> Tower:
    return make_tower(field.radicand, nr, *_absolute(field))[0]


@lru_cache(maxsize=256)
def build_center(field: ClassField) -> Extension:
    """The field in the variable y, with the polynomial that a `Tower` gives its center."""
    polynomial, root = _absolute(field)
    reduced, old = pari.polredabs(maximal_order(pari.polredbest(polynomial)), 1)
    old = pari.subst(pari.lift(pari.polredbest(polynomial, 1)[1]), X, old)
    root = pari.subst(pari.lift(pari.subst(root, X, old)), X, Y)
    return Extension(field.radicand, number_field(pari.subst(reduced, X, Y)), root)


def _absolute(field: ClassField) -> tuple[Gen, Gen]:
    """A defining polynomial over Q, and √d as a polynomial in its root."""
    if field.radicand == 1:
        return (X if field.degree == 1 else pari.galoissubcyclo(field.bnr, field.subgroup)), pari(1)
    base = base_field(field.radicand)
    if field.degree == 1:
        return pari.subst(base.nf_get_pol(), W, X), X
    relative = pari.bnrclassfield(field.bnr, field.subgroup, 1)
    polynomial, root, _ = pari.rnfequation(base, relative, 1)
    if not polynomial.polisirreducible():
        raise CheckError("PARI built a wrong class field")
    return polynomial, root.lift()
