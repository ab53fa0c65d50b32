"""The paper's printed formulas against the computed ones, and the errata page."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from ._printed import Finding, Printed, examine

_INTRODUCTION = """\
# Errata

<!-- Written by `cmze-trees verify --paper -o docs/errata.md`. -->

`cmze-trees verify --paper` recomputes {total} formulas of Y. Zhu, *Combinatorial Mori-Zwanzig
theory*, arXiv:2210.08395. Of these, {wrong} differ from the computed result, and this page lists
them. A general formula is tested at the lowest order that shows the difference. Formulas are in the
package's [notation](notations.md), and a difference is the printed formula against the right one.
"""


def _place(printed: Printed) -> tuple[str, int, bool]:
    """Where in the paper the formula stands."""
    label = printed.equation.replace("Lemma 2", "after (49)")
    appendix, number = re.findall(r"(?:([A-D])\.)?([0-9]+)", label)[0]
    return appendix, int(number), label.startswith("after")


def paper_findings() -> Iterator[Finding]:
    """Recompute each of the paper's formulas that the package holds, in the paper's order.

    >>> from cmze_trees import verify
    >>> print(next(f for f in verify.paper_findings() if f.equation == "(97)" and f.difference))
    (97), F_1: differs: missing: a3 a1^-1; extra: a3 a1^-2
    """
    from . import _paper_applications, _paper_time, _paper_trees, _paper_words

    parts = (_paper_words, _paper_time, _paper_trees, _paper_applications)
    return map(examine, sorted(chain.from_iterable(p.formulas() for p in parts), key=_place))


def _prose(text: str) -> str:
    return re.sub(r"([_*<>|\[\]])", r"\\\1", text).replace(r"\<", "&lt;").replace(r"\>", "&gt;")


def errata_page(findings: Iterable[Finding]) -> str:
    listed = list(findings)
    wrong = [finding for finding in listed if finding.difference]
    sections = [_INTRODUCTION.format(total=len(listed), wrong=len(wrong))]
    for equation in dict.fromkeys(finding.equation for finding in wrong):
        sections.append(f"## {equation[0].upper()}{equation[1:]}\n")
        sections += [
            f"**{_prose(f.part)}**\n\n- Printed: `{f.printed}`\n- Right: `{f.right}`\n"
            f"- Difference: `{f.difference}`\n- Decided by: {_prose(f.method)}.\n"
            for f in wrong
            if f.equation == equation
        ]
    sections.append("## Formulas that agree\n\n| Equation | Parts |\n|---|---|")
    agreeing = [finding for finding in listed if not finding.difference]
    for equation in dict.fromkeys(finding.equation for finding in agreeing):
        parts = "; ".join(_prose(f.part) for f in agreeing if f.equation == equation)
        sections.append(f"| {equation} | {parts} |")
    return "\n".join(sections) + "\n"
