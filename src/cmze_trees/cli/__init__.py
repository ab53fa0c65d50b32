"""The ``cmze-trees`` command: arguments in, library calls, output out."""

from ._main import main

__all__ = ["main"]
