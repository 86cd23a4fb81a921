"""A second opinion on a certificate, from SymPy and integers alone. PARI is never imported."""

from certgen.check.plan import check
from certgen.check.report import Finding, Report

__all__ = ["Finding", "Report", "check"]
