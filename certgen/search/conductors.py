"""The cyclic extensions of F by the norm of their conductor, as ray class characters."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import product
from math import gcd

from certgen.fields.extension import W, base_field, certified_bnf
from certgen.fields.reciprocity import Character, power_level
from certgen.fields.session import Gen, pari

modulus_of, cycles_of, generators_of = (pari(f"bnr -> bnr.{key}") for key in ("mod", "cyc", "gen"))


@dataclass(frozen=True)
class ClassField:
    """A cyclic extension of F, known by its norm group alone."""

    radicand: int
    degree: int
    #: The ray class group modulo the conductor, and the norm group in it.
    bnr: Gen
    subgroup: Gen

    @property
    def conductor(self) -> Gen:
        """The finite and the infinite part."""
        return modulus_of(self.bnr)

    @cached_property
    def discriminant_norm(self) -> int:
        """Nm(disc(E/F)), by the conductor–discriminant formula."""
        absolute = pari.bnrdisc(self.bnr, self.subgroup)[2]
        return abs(int(absolute / base_field(self.radicand).disc() ** self.degree))

    @cached_property
    def weights(self) -> Gen:
        """A faithful character's values on the generators of the ray class group."""
        return pari.matsnf(self.subgroup, 1)[0].mattranspose()[0].Vec()

    @cached_property
    def character(self) -> Character:
        finite, infinite = self.conductor
        primes, exponents = pari.idealfactor(self.bnr, finite)
        return Character(
            self.degree,
            tuple(zip(primes, map(int, exponents), strict=True)),
            any(infinite),
            lambda ideal: int(self.weights * pari.bnrisprincipal(self.bnr, ideal, 0)) % self.degree,
        )

    def subfield(self, degree: int) -> "ClassField":
        """The subfield of this degree over F. Equal subfields of different fields compare equal."""
        subgroup = pari.mathnfmodid(self.subgroup, degree)
        bnr = ray_class_group(self.radicand, pari.bnrconductor(self.bnr, subgroup))
        image = pari.bnrmap(pari.bnrmap(self.bnr, bnr), subgroup)
        return ClassField(self.radicand, degree, bnr, image)

    def conjugate(self) -> "ClassField":
        """The complex conjugate field, for an imaginary quadratic F."""
        base = base_field(self.radicand)

        def reflect(ideal: Gen) -> Gen:
            return pari.idealhnf(base, pari.nfgaloisapply(base, -W, ideal))

        modulus = pari([reflect(self.conductor[0]), []])
        spelled = pari.bnrinit(certified_bnf(base.nf_get_pol()), modulus, 1)
        subgroup = kernel(spelled, lambda ideal: self.character.value(reflect(ideal)), self.degree)
        bnr = ray_class_group(self.radicand, modulus)
        image = pari.bnrmap(pari.bnrmap(spelled, bnr), subgroup)
        return ClassField(self.radicand, self.degree, bnr, image)


def kernel(bnr: Gen, value: Callable[[Gen], int], order: int) -> Gen:
    """The kernel of a homomorphism to Z/order, on a ray class group that has its generators."""
    cycles = cycles_of(bnr)
    pairs = zip(generators_of(bnr), cycles, strict=True)
    return pari.charker(cycles, [value(ideal) * cycle / order for ideal, cycle in pairs])


def least_discriminant(nt: int, conductor_norm: int) -> int:
    """A lower bound of Nm(disc(E/F)).

    At each prime, the characters of smaller conductor form a proper subgroup, of index at least ℓ,
    the least prime dividing n_t.
    """
    least_prime = next(p for p in range(2, nt + 1) if nt % p == 0)
    return int(conductor_norm ** (nt - nt // least_prime))


def class_fields(radicand: int, nt: int, conductor_norm: int) -> Iterator[ClassField]:
    """Every cyclic extension of degree n_t whose conductor has this norm, once."""
    base = base_field(radicand)
    primes, exponents = pari.factor(conductor_norm)
    parts = [
        _local_conductors(radicand, nt, int(p), int(k))
        for p, k in zip(primes, exponents, strict=True)
    ]
    for factors in product(*parts):
        finite = pari.idealhnf(base, pari.idealfactorback(base, list(factors)))
        for infinite in ([0], [1]) if radicand == 1 else ([],):
            bnr = ray_class_group(radicand, pari([finite, infinite]))
            cycles = cycles_of(bnr)
            if len(cycles) and cycles[0] % nt == 0:
                for subgroup in pari.subgrouplist(bnr, [nt]):
                    if pari.matsnf(subgroup)[0] == nt:
                        yield ClassField(radicand, nt, bnr, subgroup)


@lru_cache(maxsize=256)
def ray_class_group(radicand: int, modulus: Gen) -> Gen:
    return pari.bnrinit(certified_bnf(base_field(radicand).nf_get_pol()), modulus)


@lru_cache(maxsize=4096)
def _local_conductors(radicand: int, nt: int, p: int, k: int) -> list[Gen]:
    """The ideals of norm p^k that can be the part above p of a conductor."""
    base = base_field(radicand)
    primes = pari.idealprimedec(base, p)
    choices = [
        range(power_level(prime, nt) + 1)
        if gcd(nt, p * (p ** int(prime.pr_get_f()) - 1)) > 1
        else range(1)
        for prime in primes
    ]
    return [
        pari.idealhnf(base, pari.idealfactorback(base, primes, list(exponents)))
        for exponents in product(*choices)
        if sum(e * q.pr_get_f() for e, q in zip(exponents, primes, strict=True)) == k
    ]
