"""Optimal cyclic division algebras for space-time codes, with certificates.

>>> import certgen
>>> certgen.optimal("Q(i)", 4, 2).discriminant_norm
136048896
>>> certgen.certify("Q(i)", "Q(i, sqrt(5))", "i").division
True

A name is imported when it is first used, so importing certgen loads neither PARI nor SymPy.
"""

import sys
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from certgen.errors import CertgenError, CheckError, InputError, LimitError
from certgen.version import __version__

# A new public name goes in three places: here for type checkers, in `_LAZY`, and in `__all__`.
if TYPE_CHECKING:
    from certgen.api import (
        audit,
        certify,
        certify_spec,
        check,
        cite,
        code,
        export,
        load,
        optimal,
        table,
        write_project,
    )
    from certgen.audit.report import Audit
    from certgen.certificate.codec import dumps, loads
    from certgen.certificate.model import Certificate
    from certgen.check.report import Report
    from certgen.code.lattice import Code
    from certgen.project.verification import Verification, verify

#: The module that defines each name.
_LAZY = {
    "Audit": "certgen.audit.report",
    "Certificate": "certgen.certificate.model",
    "Code": "certgen.code.lattice",
    "Report": "certgen.check.report",
    "audit": "certgen.api",
    "Verification": "certgen.project.verification",
    "certify": "certgen.api",
    "certify_spec": "certgen.api",
    "check": "certgen.api",
    "cite": "certgen.api",
    "code": "certgen.api",
    "dumps": "certgen.certificate.codec",
    "export": "certgen.api",
    "load": "certgen.api",
    "loads": "certgen.certificate.codec",
    "optimal": "certgen.api",
    "table": "certgen.api",
    "verify": "certgen.project.verification",
    "write_project": "certgen.api",
}

__all__ = [
    "Audit",
    "CertgenError",
    "Certificate",
    "CheckError",
    "Code",
    "InputError",
    "LimitError",
    "Report",
    "Verification",
    "__version__",
    "audit",
    "certify",
    "certify_spec",
    "check",
    "cite",
    "code",
    "dumps",
    "export",
    "load",
    "loads",
    "optimal",
    "table",
    "verify",
    "write_project",
]


class _Package(ModuleType):
    def __getattr__(self, name: str) -> object:
        if name not in _LAZY:
            raise AttributeError(f"module 'certgen' has no attribute {name!r}")
        return getattr(import_module(_LAZY[name]), name)

    def __setattr__(self, name: str, value: object) -> None:
        # Importing the subpackage `certgen.check` must not hide the function of that name.
        if not (name in _LAZY and isinstance(value, ModuleType)):
            super().__setattr__(name, value)

    def __dir__(self) -> list[str]:
        return list(__all__)


sys.modules[__name__].__class__ = _Package
