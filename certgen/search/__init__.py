"""The exhaustive search for optimal triples, by class field theory."""

from certgen.search.result import Failure, RivalField, SearchResult, Triple
from certgen.search.sweep import Progress, search

__all__ = ["Failure", "Progress", "RivalField", "SearchResult", "Triple", "search"]
