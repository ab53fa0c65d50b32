"""Letters replaced by numbers, matrices or sympy expressions."""

from ._evaluate import evaluate

__all__ = ["evaluate"]
