"""The syntax tree of the notation. Brackets are not kept: printing restores those it needs."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Number:
    """A natural number. It stays text until it is evaluated, so that any size can be printed."""

    digits: str


@dataclass(frozen=True)
class Name:
    """`i`, `π`, the variable `X`, or a named root such as `β` or `a₁`."""

    text: str


@dataclass(frozen=True)
class Zeta:
    """exp(2πi/order)."""

    order: int


@dataclass(frozen=True)
class Radical:
    radicand: "Node"
    index: int


@dataclass(frozen=True)
class Call:
    function: Literal["cos", "sin", "exp"]
    argument: "Node"


@dataclass(frozen=True)
class Negation:
    operand: "Node"


@dataclass(frozen=True)
class Sum:
    terms: tuple["Node", ...]


@dataclass(frozen=True)
class Product:
    factors: tuple["Node", ...]


@dataclass(frozen=True)
class Quotient:
    numerator: "Node"
    denominator: "Node"


@dataclass(frozen=True)
class Power:
    base: "Node"
    exponent: "Node"


#: What denotes an algebraic number by itself, rather than through arithmetic.
Atom = Name | Zeta | Radical | Call
Node = Number | Atom | Negation | Sum | Product | Quotient | Power

IMAGINARY_UNIT, PI, VARIABLE = Name("i"), Name("π"), Name("X")


@dataclass(frozen=True)
class Field:
    """Q(generators). Q(a)(b) is read as Q(a, b)."""

    generators: tuple[Node, ...]


@dataclass(frozen=True)
class Definition:
    """`name` is a root of `polynomial`, which is written in X."""

    name: Name
    polynomial: Node


def children(node: Node) -> tuple[Node, ...]:
    """The operands of a node."""
    match node:
        case Radical(operand) | Call(_, operand) | Negation(operand):
            return (operand,)
        case Sum(operands) | Product(operands):
            return operands
        case Quotient(left, right) | Power(left, right):
            return (left, right)
    return ()


def product(left: Node, right: Node) -> Node:
    """left·right, as one flat product with the sign of `left` in front."""
    if isinstance(left, Negation):
        return Negation(product(left.operand, right))
    before, after = (x.factors if isinstance(x, Product) else (x,) for x in (left, right))
    return Product(before + after)


def quotient(numerator: Node, denominator: Node) -> Node:
    """numerator/denominator, with the sign of the numerator in front."""
    if isinstance(numerator, Negation):
        return Negation(quotient(numerator.operand, denominator))
    return Quotient(numerator, denominator)
