"""The catalogue's files: computing them, and finding the stale ones in a directory."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from importlib import import_module
from pathlib import Path

from certgen.catalogue import Entry, build_entry
from certgen.certificate.claims import claims
from certgen.certificate.codec import load
from certgen.certificate.model import Certificate
from certgen.errors import CheckError, InputError
from certgen.project import layout
from certgen.project.parallel import parallel_map
from certgen.resources import ROOT


def checkout() -> Path:
    """The repository that the catalogue is written into: the current one, or else certgen's own."""
    for directory in (Path.cwd(), *Path.cwd().parents, ROOT):
        if layout.is_checkout(directory):
            return directory
    raise InputError(
        "this is not a checkout of certgen, so name a directory: certgen generate --out DIR"
    )


def compute(entries: Sequence[Entry], progress: Callable[[int], None]) -> list[Certificate]:
    """The entries' certificates, afresh."""
    # Loaded once here, and not again in each worker.
    for module in ("certgen.build", "certgen.fields.realize"):
        import_module(module)
    return parallel_map(build_entry, entries, None, progress)


def reissue(path: Path) -> Certificate:
    """A saved certificate, checked, with its claims as this release words and proves them."""
    from certgen.check import check

    certificate = load(path)
    certificate = replace(certificate, claims=claims(certificate))
    if failed := check(certificate).failed:
        raise CheckError(f"{path} fails `certgen check`: {'; '.join(map(str, failed))}")
    return certificate


def stale(directory: Path, files: Mapping[str, str]) -> dict[str, str]:
    """`missing` or `stale`, for each file that does not have exactly these bytes."""
    states = {}
    for path, text in files.items():
        if not (directory / path).is_file():
            states[path] = "missing"
        elif (directory / path).read_bytes() != text.encode():
            states[path] = "stale"
    return states


def orphans(directory: Path, files: Mapping[str, str]) -> list[str]:
    return [path for path in layout.generated_paths(directory) if path not in files]
