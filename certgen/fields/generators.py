"""One number that generates the subfield of a given degree over F, which is unique in E.

Every choice is the least by a total order on data that belong to the field, so that it does not
depend on the version of PARI.
"""

from collections.abc import Iterator
from functools import reduce
from itertools import count, product
from math import prod

from certgen.certificate.model import Element
from certgen.fields.elements import simplicity, to_element, to_polynomial
from certgen.fields.ambient import Subfield
from certgen.fields.extension import X, Y
from certgen.fields.integers import canonical_polynomial
from certgen.fields.session import Gen, pari
from certgen.fields.vocabulary import Vocabulary
from certgen.notation import compose, tree
from certgen.notation.printing import written
from certgen.notation.symbols import defining_polynomial, totient
from certgen.notation.tree import Definition, Name, Node, Radical

_LETTERS = "βαηκμν"


def cosine(words: Vocabulary, degree: int) -> Node | None:
    """2cos(2π/n), if there is such a generator and its degree is above 2."""
    nf = words.fields.nf
    # φ(n) > n/5 for every n with φ(n) ≤ 48, and each prime of n ramifies.
    for n in range(7, 10 * degree) if degree > 2 else ():
        if n % 4 != 2 and totient(n) == 2 * degree and pow(int(nf.disc()), n, n) == 0:
            symbol = compose.cosine(n)
            halves = [c[0] for c in defining_polynomial(symbol, {}, words.evaluator)]
            modulus = pari.Polrev(words.tower.polynomial, Y)
            if roots := list(pari.nfroots(modulus, to_polynomial(tuple(halves)))):
                words.introduce(symbol, [to_element(x, words.field.degree) for x in roots])
                return tree.product(compose.integer(2), symbol)
    return None


def radical(words: Vocabulary, degree: int) -> Node | None:
    """A root of a small integer of F, by Kummer theory, if F has the roots of unity for it."""
    field, units = words.field, _units(words)
    if len(units) % degree:
        return None
    roots = units[:: len(units) // degree]
    options = []
    for zeta in dict.fromkeys((roots[1], roots[-1])):
        for x in _small_eigenvectors(words, zeta):
            a = field.power(x, degree)
            size = abs(pari.norm(field.polmod(a)))
            options.append(((any(a[1:]), size), a, x))
    least = min(key for key, _, _ in options)
    radicands = {a: x for key, a, x in options if key == least}
    nodes = {words.in_base(a): x for a, x in radicands.items()}
    radicand = min(nodes, key=_plainness)
    return words.introduce(
        Radical(radicand, degree), [field.mul(nodes[radicand], z) for z in roots]
    )


def named_root(words: Vocabulary, degree: int) -> Node:
    """A root of a small polynomial: over Q if there is one of this degree, and otherwise over F."""
    field = words.field
    polynomial, generator = _subfield(words, degree)
    rational = [(polynomial, generator)]
    if words.base.generators:
        pairs = ((g, pari.subst(h, X, generator)) for g, h in pari.nfsubfields(polynomial, degree))
        rational = [
            _reduced(g, x)
            for g, x in pairs
            if len(words.conjugates(to_element(x, field.degree))) == degree
        ]
    if rational:
        _, x = min(rational, key=lambda pair: simplicity(to_element(pair[0], degree + 1)))
        candidates = [to_element(x, field.degree)]
    else:
        roots = (pari.subst(image, X, generator) for image in pari.nfgaloisconj(polynomial))
        candidates = [
            field.mul(to_element(x, field.degree), u) for x in roots for u in _units(words)
        ]

    orbits = {frozenset(words.conjugates(x)) for x in candidates}
    options = {_polynomial(words, orbit): orbit for orbit in orbits if len(orbit) == degree}
    best = min(options, key=_plainness)
    name = Name(_LETTERS[len(words.definitions)])
    words.definitions[name] = Definition(name, best)
    return words.introduce(name, list(options[best]))


def _plainness(node: Node) -> tuple[int, int, str]:
    text = written(node)
    return len(text), text.count("−"), text


def _units(words: Vocabulary) -> list[Element]:
    """The roots of unity of F, as the powers of a generator."""
    order = {-1: 4, -3: 6}.get(words.tower.base_radicand)
    if order is None:
        return [words.field.one, words.field.neg(words.field.one)]
    return words.roots_of_unity[:: len(words.roots_of_unity) // order]


def _small_eigenvectors(words: Vocabulary, zeta: Element) -> Iterator[Element]:
    """Small x in O_E with τx = ζx. They include the least, and the least with a rational power."""
    field, tower = words.field, words.tower
    basis = field.matrix(map(to_polynomial, tower.basis))
    images = (field.sub(field.apply(tower.tau, b), field.mul(zeta, b)) for b in tower.basis)
    kernel = basis * pari.matkerint(basis**-1 * field.matrix(map(to_polynomial, images)))
    lattice = [pari.Mod(pari.Polrev(column), field.modulus) for column in kernel]
    if len(lattice) == 2:
        # Gauss's reduction. The ratio lies in F, so its trace gives its real part.
        first, second = lattice
        while True:
            second -= pari.round(pari.trace(second / first) / field.degree) * first
            if abs(pari.norm(second)) >= abs(pari.norm(first)):
                break
            first, second = second, first
        lattice = [first, second]
    for weights in product(range(-2, 3), repeat=len(lattice)):
        if any(weights):
            x = sum(c * b for c, b in zip(weights, lattice, strict=True))
            yield to_element(x, field.degree)


def _subfield(words: Vocabulary, degree: int) -> tuple[Gen, Gen]:
    """The canonical polynomial over Q of the subfield, and a root of it in E."""
    field, tower = words.field, words.tower
    if degree == tower.nt:
        return field.modulus, field.polmod(field.theta)
    if degree == tower.nt // tower.nr:
        return pari.Polrev(tower.center_polynomial), field.polmod(tower.center_generator)
    # The norm of θ + c generates the subfield for almost every integer c.
    fixing = [field.polmod(x) for x in words.conjugates(field.theta)[::degree]]
    norms = (to_element(prod(x + c for x in fixing), field.degree) for c in count())
    x = next(x for x in norms if field.least_degree(x) * tower.nt == degree * field.degree)
    return _reduced(Subfield(field, [x]).polynomial, field.polmod(x))


def _reduced(polynomial: Gen, root: Gen) -> tuple[Gen, Gen]:
    """The canonical polynomial of the field of a polynomial's root, and a root of that."""
    reduced, old = canonical_polynomial(polynomial)
    return reduced, pari.subst(pari.Mod(pari.lift(old), reduced).modreverse().lift(), X, root)


def _polynomial(words: Vocabulary, roots: frozenset[Element]) -> Node:
    """The monic polynomial over F with these roots."""
    field = words.field

    def times_linear(f: list[Element], root: Element) -> list[Element]:
        pairs = zip([field.zero, *f], [*f, field.zero], strict=True)
        return [field.sub(a, field.mul(root, b)) for a, b in pairs]

    coefficients = reduce(times_linear, roots, [field.one])
    return compose.polynomial([words.in_base(c) for c in coefficients], tree.VARIABLE)
