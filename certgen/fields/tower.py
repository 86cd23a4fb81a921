"""The canonical `Tower` of a cyclic extension E/F, and its PARI objects."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from itertools import count

from certgen import limits
from certgen.arithmetic.field import NumberField
from certgen.certificate.model import Element, Tower
from certgen.errors import InputError, LimitError
from certgen.fields.elements import simplicity, to_element, to_polynomial
from certgen.fields.extension import Extension, W, X, Y, base_field, certified_bnf, number_field
from certgen.fields.integers import canonical_polynomial
from certgen.fields.session import Gen, pari, pari_errors

_PLACES = 20


@pari_errors()
def make_tower(
    radicand: int, nr: int, polynomial: Gen, base_root: Gen, embedding: Gen | None = None
) -> tuple[Tower, Element]:
    """The tower of E = Q(α) over F = Q(√radicand), and α as an element of it.

    `polynomial` is the minimal polynomial of α over Q, and `base_root` is √radicand as a polynomial
    in α. The tower depends on the extension E/F alone. If `embedding`, a complex number close to
    α, is given, the element returned has that value; `base_root` must then lie in the upper half
    plane. Otherwise the element is the simplest of α's conjugates over F.
    """
    variable = pari.variable(polynomial)
    polynomial, base_root = (pari.subst(pari.lift(f), variable, X) for f in (polynomial, base_root))
    _check_degrees(radicand, nr, polynomial, base_root)
    _refuse_uneven_splitting(radicand, polynomial, base_root)
    reduced, alpha = canonical_polynomial(polynomial)
    return reduced_tower(radicand, nr, reduced, pari.subst(base_root, X, alpha), alpha, embedding)


def reduced_tower(
    radicand: int, nr: int, reduced: Gen, root: Gen, alpha: Gen = X, embedding: Gen | None = None
) -> tuple[Tower, Element]:
    """`make_tower`, with √radicand and α given in a root of the canonical polynomial."""
    field = NumberField([int(c) for c in reduced.Vecrev()])
    nt = field.degree if radicand == 1 else field.degree // 2
    old, sqrt = (to_element(x, field.degree) for x in (alpha, root))
    nf, automorphisms = number_field(reduced), _automorphisms(reduced)
    group = [image for image in automorphisms if field.apply(image, sqrt) == sqrt]
    tau = _generator(field, group, nt)
    sigma = field.conjugates(tau, nt // nr + 1, field.theta)[-1]

    # If E/Q is Galois, an automorphism can change the sign of √d, and every root is eligible.
    flips = [image for image in automorphisms if image not in group]
    roots = pari.polroots(reduced, precision=_bits(field.polynomial, sqrt, old))
    eligible = [z for z in roots if radicand == 1 or flips or _value(sqrt, z).imag() > 0]
    theta = max(eligible, key=_rounded)
    if radicand != 1 and _value(sqrt, theta).imag() < 0:
        old, sqrt = field.apply(flips[0], old), field.neg(sqrt)

    conjugates = field.conjugates(tau, nt, old)
    if embedding is None:
        old = min(conjugates, key=simplicity)
    else:
        old = min(conjugates, key=lambda x: abs(_value(x, theta) - embedding))

    center_polynomial, center_generator = _center(field, sigma, nr)
    real, imaginary = map(_decimal, _rounded(theta))
    tower = Tower(
        base_radicand=radicand,
        nt=nt,
        nr=nr,
        polynomial=field.polynomial,
        embedding=(real, imaginary),
        base_generator=sqrt,
        center_polynomial=center_polynomial,
        center_generator=center_generator,
        tau=tau,
        sigma=sigma,
        basis=_hermite_basis(nf),
        field_discriminant_norm=abs(int(nf.disc() / base_field(radicand).disc() ** nt)),
    )
    return tower, old


class TowerFields:
    """PARI's view of a tower, with E in the variable x and L in y. `fields_of` shares them."""

    def __init__(self, tower: Tower) -> None:
        self.tower = tower
        self.polynomial = pari.Polrev(tower.polynomial)
        self.center_polynomial = pari.Polrev(tower.center_polynomial, Y)

    @property
    def nf(self) -> Gen:
        """The `nf` of E."""
        return self.top.nf

    @property
    def center_nf(self) -> Gen:
        """The `nf` of L."""
        return self.center.nf

    @property
    def center_bnf(self) -> Gen:
        """The certified `bnf` of L."""
        return certified_bnf(self.center_polynomial)

    @cached_property
    def top(self) -> Extension:
        """E/F."""
        root = to_polynomial(self.tower.base_generator)
        return Extension(self.tower.base_radicand, self.polynomial, root)

    @cached_property
    def center(self) -> Extension:
        """L/F."""
        root = self.to_center(self.tower.base_generator).lift()
        return Extension(self.tower.base_radicand, self.center_polynomial, root)

    def to_pari(self, x: Element) -> Gen:
        """x as a polmod."""
        return pari.Mod(to_polynomial(x), self.polynomial)

    def from_pari(self, x: Gen) -> Element:
        """An element of E, given in any of PARI's forms."""
        return to_element(pari.nfbasistoalg(self.nf, x), self.tower.degree)

    def to_center(self, x: Element) -> Gen:
        """x as a polmod of L. Raises InputError if it lies outside L."""
        solution = pari.matinverseimage(self._powers, pari.Colrev(to_polynomial(x), len(x)))
        if not len(solution):
            raise InputError("the element does not lie in the center L")
        return pari.Mod(pari.Polrev(solution, Y), self.center_polynomial)

    def from_center(self, x: Gen) -> Element:
        """An element of L, given in any of PARI's forms."""
        column = pari.Colrev(pari.nfbasistoalg(self.center_nf, x).lift(), len(self._powers))
        return to_element(pari.Polrev(self._powers * column), self.tower.degree)

    def complex_value(self, x: Element) -> Gen:
        """The complex number that x is under `Tower.embedding`, to 256 bits after the point."""
        real, imaginary = (int(part.replace(".", "")) for part in self.tower.embedding)
        roots = pari.polroots(self.polynomial, precision=_bits(self.tower.polynomial, x))
        return _value(x, next(z for z in roots if _rounded(z) == (real, imaginary)))

    @cached_property
    def _powers(self) -> Gen:
        """The columns are 1, λ, λ², …"""
        degree, generator = self.tower.degree, self.to_pari(self.tower.center_generator)
        powers = pari.powers(generator, degree // self.tower.nr - 1)
        return pari.matconcat([pari.Colrev(pari.lift(x), degree) for x in powers])


@lru_cache(maxsize=32)
def fields_of(tower: Tower) -> TowerFields:
    return TowerFields(tower)


def _check_degrees(radicand: int, nr: int, polynomial: Gen, base_root: Gen) -> None:
    degree = int(polynomial.poldegree())
    nt = degree if radicand == 1 else degree // 2
    if nt > limits.MAX_NT:
        raise LimitError(f"[E:F] = {nt} is above the limit of {limits.MAX_NT}")
    if not polynomial.polisirreducible():
        raise InputError("the polynomial is reducible, so it defines no field")
    if pari.subst(base_field(radicand).nf_get_pol(), W, pari.Mod(base_root, polynomial)) != 0:
        raise InputError("the base field F does not lie in E in the way given")
    if nr < 2 or nt % nr:
        raise InputError(f"n_r = {nr} must be at least 2 and divide n_t = [E:F] = {nt}")


def _refuse_uneven_splitting(radicand: int, polynomial: Gen, root: Gen) -> None:
    """In a Galois extension, the primes above one prime of F have equal degrees.

    This refuses nearly every other extension before any discriminant is factored.
    """
    polynomial /= pari.content(polynomial)
    excluded = 2 * radicand * polynomial.pollead() * pari.denominator(pari.content(root))
    for p in pari.primes(40):
        one = pari.Mod(1, p)
        if excluded % p and pari.kronecker(radicand, p) == 1 and (polynomial * one).issquarefree():
            residue = one if radicand == 1 else pari.sqrt(radicand * one)
            above = pari.gcd(polynomial * one, root * one - residue)
            if len({int(f.poldegree()) for f in pari.factor(above)[0]}) > 1:
                raise InputError("E/F is not Galois, so it is not cyclic")


@lru_cache(maxsize=16)
def _automorphisms(polynomial: Gen) -> list[Element]:
    degree = int(polynomial.poldegree())
    return [to_element(image, degree) for image in pari.nfgaloisconj(number_field(polynomial))]


def _generator(field: NumberField, group: Sequence[Element], nt: int) -> Element:
    """τ(θ): the simplest image of θ under a generator of Gal(E/F)."""
    if len(group) < nt:
        raise InputError("E/F is not Galois, so it is not cyclic")
    for image in sorted(group, key=simplicity):
        if len(set(field.conjugates(image, nt, field.theta))) == nt:
            return image
    raise InputError("E/F is Galois, but its Galois group is not cyclic")


def _center(field: NumberField, sigma: Element, nr: int) -> tuple[tuple[int, ...], Element]:
    """The reduced polynomial of the fixed field of σ, and its simplest root."""
    degree, modulus = field.degree // nr, pari.Polrev(field.polynomial)
    if degree == 1:
        return (0, 1), field.zero
    # The norm of θ + c generates L for all but finitely many integers c.
    shifts = (field.add(field.theta, field.rational(c)) for c in count())
    norms = (pari.Mod(to_polynomial(field.norm(sigma, nr, x)), modulus) for x in shifts)
    generator = next(x for x in norms if x.minpoly().poldegree() == degree)
    reduced, old = canonical_polynomial(generator.minpoly())
    root = pari.subst(old.modreverse().lift(), X, generator)
    roots = (pari.subst(image, X, root) for image in pari.nfgaloisconj(reduced))
    simplest = min((to_element(x, field.degree) for x in roots), key=simplicity)
    return tuple(int(c) for c in reduced.Vecrev()), simplest


def _hermite_basis(nf: Gen) -> tuple[Element, ...]:
    degree = len(nf.nf_get_zk())
    columns = pari.matconcat([pari.Colrev(b, degree) for b in nf.nf_get_zk()])
    scale = pari.denominator(pari.content(columns))
    hermite = pari.mathnfmodid(columns * scale, scale) / scale
    return tuple(to_element(pari.Polrev(column), degree) for column in hermite)


def _bits(polynomial: Sequence[int], *elements: Element) -> int:
    """A precision at which the elements' values at any root keep 256 bits after the point."""
    size = max(abs(c.numerator) for x in elements for c in x)
    radius = max(c.bit_length() // k for k, c in enumerate(reversed(polynomial[:-1]), 1)) + 2
    return 320 + size.bit_length() + radius * len(polynomial)


def _value(x: Element, theta: Gen) -> Gen:
    return pari.subst(to_polynomial(x), X, theta)


def _rounded(z: Gen) -> tuple[int, int]:
    """Twice a real or imaginary part of θ is an algebraic integer, so neither rounding is a tie."""
    return int((z.real() * 10**_PLACES).round()), int((z.imag() * 10**_PLACES).round())


def _decimal(n: int) -> str:
    whole, fraction = divmod(abs(n), 10**_PLACES)
    return f"{'-' if n < 0 else ''}{whole}.{fraction:0{_PLACES}}"
