"""Text, LaTeX and JSON, read and written."""

from ._compare import Difference, compare
from ._json import to_json
from ._latex_forest import trees_in_latex
from ._read import load, parse

__all__ = ["Difference", "compare", "load", "parse", "to_json", "trees_in_latex"]
