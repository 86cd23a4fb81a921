"""A certificate and the whole library as one Lean file, which needs no Lake and no import."""

import re
from pathlib import Path

from certgen.certificate.claims import LIBRARY
from certgen.certificate.model import Certificate
from certgen.files import read_text
from certgen.render.lean import certificate_module
from certgen.resources import LEAN, ROOT
from certgen.version import __version__

_IMPORT = re.compile(r"^(?:public )?import (\S+)\n", re.MULTILINE)
_ANONYMOUS_SECTION = re.compile(
    r"^(?:@\[expose\] )?(?:public )?(?:noncomputable )?section$", re.MULTILINE
)
_ANONYMOUS_END = re.compile(r"^end$", re.MULTILINE)

_HEADER = """\
module

/-! # The certificate {name}

Written by certgen {version}, for Lean {toolchain}. It needs neither Lake nor Mathlib:

    lean {name}.lean

prints nothing, and exits with status 0, when every theorem is proved.

The sections `Certgen.Statement.*` come first, and define every term that the results use. The last
section holds the certificate's numbers and its theorems. The kernel checks what lies between, so
that need not be read.
-/

set_option autoImplicit false
"""


def lean_file(certificate: Certificate) -> str:
    """The text of `<name>.lean`: the statements, the rest of the library, then the certificate."""
    own = certificate_module(certificate)
    modules: dict[str, str] = {}
    statements = sorted((LEAN / "Certgen" / "Statement").glob("*.lean"))
    for name in (*map(_module_name, statements), *_IMPORT.findall(own)):
        _collect(name, modules)
    modules[f"{LIBRARY}.{certificate.name}"] = own
    toolchain = read_text(ROOT / "lean-toolchain").strip().rpartition(":")[2]
    header = _HEADER.format(name=certificate.name, version=__version__, toolchain=toolchain)
    return "\n".join([header, *(_section(name, source) for name, source in modules.items())])


def _module_name(path: Path) -> str:
    return ".".join(path.relative_to(LEAN).with_suffix("").parts)


def _collect(name: str, modules: dict[str, str]) -> None:
    """Add a module of the library after those that it imports."""
    if name not in modules:
        source = read_text(LEAN.joinpath(*name.split(".")).with_suffix(".lean"))
        for imported in _IMPORT.findall(source):
            _collect(imported, modules)
        modules[name] = source


def _section(name: str, source: str) -> str:
    """A module as a section, so that its variables and local instances end where it did."""
    body = _IMPORT.sub("", source).removeprefix("module\n").strip()
    # The end of a file closes the sections that are still open.
    still_open = len(_ANONYMOUS_SECTION.findall(body)) - len(_ANONYMOUS_END.findall(body))
    return "\n\n".join([f"section {name}", body, *["end"] * still_open, f"end {name}\n"])
