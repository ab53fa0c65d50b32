"""Cross-checks of the package against itself, and of the paper against the package."""

from ._paper import paper_findings
from ._printed import Finding
from ._run import CheckResult, run_checks

__all__ = ["CheckResult", "Finding", "paper_findings", "run_checks"]
