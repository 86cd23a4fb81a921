"""The exhaustive search: every field and every γ, in the order of D, until one is division."""

from collections.abc import Callable
from dataclasses import dataclass
from heapq import heappop, heappush

from certgen import limits
from certgen.certificate.model import RealPlaces
from certgen.errors import InputError, LimitError
from certgen.fields.session import pari, pari_errors
from certgen.search.conductors import ClassField, class_fields, least_discriminant
from certgen.search.construct import build_field
from certgen.search.gammas import Gammas
from certgen.search.result import SearchResult, preferred_triples


@dataclass(frozen=True)
class Progress:
    """How far a search has come."""

    #: No division algebra has a smaller D.
    size: int
    #: The norm of the last conductor tried, and the number of fields whose γ have been tried.
    conductor_norm: int
    fields: int
    #: Whether `size` is attained, so that only ties and the towers remain to be worked out.
    attained: bool

    def __str__(self) -> str:
        relation = "=" if self.attained else "≥"
        return (
            f"D {relation} {self.size}; conductors up to norm {self.conductor_norm}; "
            f"fields tried: {self.fields}"
        )


@pari_errors()
def search(
    base_radicand: int,
    nt: int,
    nr: int,
    real_places: RealPlaces | None = None,
    progress: Callable[[Progress], None] | None = None,
) -> SearchResult:
    """The optimal triples over Q(√base_radicand), or over Q for the radicand 1.

    `real_places` matters only over Q, where the default is `split`. The search either finishes or
    raises: whatever interrupts it, `progress` included, leaves no result.
    """
    _check_setup(base_radicand, nt, nr, real_places)
    convention = (real_places or "split") if base_radicand == 1 else None
    fields: list[ClassField] = []
    opened: dict[int, Gammas] = {}
    # For each field: the next D to try, its place in `fields`, and the norm of γ that gives this D.
    queue: list[tuple[int, int, int]] = []
    winners: list[tuple[ClassField, int]] = []
    size, conductor_norm = 1, 0

    def report() -> None:
        if progress is not None:
            progress(Progress(size, conductor_norm, len(opened), bool(winners)))

    while True:
        unseen = least_discriminant(nt, conductor_norm + 1)
        following = min(unseen, queue[0][0]) if queue else unseen
        if winners and following > size:
            break
        size = following
        report()
        if size == unseen:
            conductor_norm += 1
            for field in class_fields(base_radicand, nt, conductor_norm):
                heappush(queue, (field.discriminant_norm, len(fields), 1))
                fields.append(field)
            continue
        _, position, norm = heappop(queue)
        field = fields[position]
        if position not in opened:
            center = build_field(field.subfield(nt // nr))
            opened[position] = Gammas(field.character, center, nr, convention == "split")
        if opened[position].has_division(norm):
            winners.append((field, norm))
        else:
            heappush(queue, (field.discriminant_norm * (norm + 1) ** (nr - 1), position, norm + 1))

    report()
    smaller = [field for field in fields if field.discriminant_norm < size]
    smaller.sort(key=lambda field: field.discriminant_norm)
    optima = preferred_triples(winners, nr, convention)
    return SearchResult(nr, convention, size, optima, tuple(smaller))


def _check_setup(radicand: int, nt: int, nr: int, real_places: RealPlaces | None) -> None:
    if nt > limits.MAX_NT:
        raise LimitError(f"n_t is above the limit of {limits.MAX_NT}")
    if not 2 <= nr <= nt or nt % nr:
        raise InputError("n_r must be at least 2 and divide n_t, which must be positive")
    if real_places not in (None, "split", "any"):
        raise InputError("the convention at the real places must be `split` or `any`")
    if -radicand > limits.MAX_SEARCH_RADICAND:
        raise LimitError(f"a search over Q(√−d) needs d ≤ {limits.MAX_SEARCH_RADICAND}")
    if radicand != 1 and not (radicand < 0 and pari.issquarefree(radicand)):
        raise InputError("the base must be Q, or Q(√d) for a negative squarefree d")
