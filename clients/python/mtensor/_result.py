"""The command's JSON as Python objects."""

from __future__ import annotations

import html
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, Optional

import numpy as np
from numpy.typing import NDArray

from ._command import local_page
from ._problem import Problem

Vector = NDArray[np.float64]

_MOST_SHOWN = 20  # unknowns
_UNCERTIFIED_DIGITS = 6


def _array(values: Any) -> Optional[Vector]:
    return None if values is None else np.array(values, dtype=np.float64)


@dataclass(frozen=True, eq=False)
class Extreme:
    """The minimal or the maximal nonnegative solution.

    status     "solved", "no-solution", "no-extreme", "not-guaranteed" or
               "not-converged"
    reason     why it is not solved, not certified, or short of the digits
    x          the solution, or None unless it is solved; a 0 is exact
    certified  whether lower <= the solution <= upper is proved
    digits     how many significant digits of each entry hold
    decimal    the entries as strings, where doubles have too few digits
    fractions  each entry that is known exactly, and None for the others
    """

    status: str
    reason: str
    x: Optional[Vector]
    certified: bool
    lower: Optional[Vector]
    upper: Optional[Vector]
    digits: int
    decimal: Optional[list[str]]
    fractions: Optional[list[Optional[Fraction]]]

    @staticmethod
    def of(data: dict[str, Any]) -> Extreme:
        reasons = [data.get(k) for k in ("reason", "uncertified", "shortfall")]
        fractions = [
            Fraction(text) if text else None
            for text in data.get("fractions", [])
        ]
        return Extreme(
            status=data["status"],
            reason=" ".join(reason for reason in reasons if reason),
            x=_array(data.get("x")) if data["status"] == "solved" else None,
            certified=data["certified"],
            lower=_array(data.get("lower")),
            upper=_array(data.get("upper")),
            digits=data.get("digits", 0),
            decimal=data.get("decimal"),
            fractions=fractions or None,
        )

    def _entries(self) -> list[str]:
        """Return the first entries, to the digits that hold."""
        if self.x is None:
            return []
        if self.decimal:
            return self.decimal[:_MOST_SHOWN]
        digits = self.digits or _UNCERTIFIED_DIGITS
        return [f"{value:.{digits}g}" for value in self.x[:_MOST_SHOWN]]

    def _verdict(self) -> str:
        verdict = self.status.replace("-", " ")
        if self.status == "solved" and self.certified:
            verdict = f"certified to {self.digits} digits"
        elif self.status == "solved":
            verdict = "not certified"
        return f"{verdict}. {self.reason}".strip()


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The answer for one right side.

    tensor_class    "m-tensor", "z-tensor", "not-z-tensor" or "undecided"
    proved_for      "written" or "doubles": the numbers that the bounds are for
    names           of the unknowns, if the equations name them
    solution_count  with all=True, and then solutions has one in each row
    notes           what was assumed in reading the input
    more            the answers for any further columns of b
    json            all that the command gave
    """

    min: Extreme
    max: Extreme
    tensor_class: str
    proved_for: str
    names: Optional[list[str]]
    solution_count: Optional[int]
    solutions: Optional[Vector]
    notes: list[str]
    more: list[Result]
    json: dict[str, Any]
    _problem: Optional[Problem]

    @staticmethod
    def of(
        data: dict[str, Any], notes: list[str], problem: Optional[Problem]
    ) -> Result:
        # int refuses a string of very many digits, and Decimal does not.
        count = data.get("solution_count")
        return Result(
            min=Extreme.of(data["min"]),
            max=Extreme.of(data["max"]),
            tensor_class=data["class"],
            proved_for=data["proved_for"],
            names=data.get("names"),
            solution_count=None if count is None else int(Decimal(count)),
            solutions=_array(data.get("solutions")),
            notes=notes,
            more=[Result.of(each, [], None) for each in data.get("more", [])],
            json=data,
            _problem=problem,
        )

    def link(self, page: Optional[str] = None) -> str:
        """Return a link that opens the problem in the page at that address.

        Without one, the page is served to this machine until Python ends.
        """
        if self._problem is None:
            raise ValueError("only the first right side has a link")
        return self._problem.link(page or local_page())

    def _extremes(self) -> list[tuple[str, Extreme]]:
        return [("Minimal", self.min), ("Maximal", self.max)]

    def _is_cut(self) -> bool:
        solved = [e.x for e in (self.min, self.max) if e.x is not None]
        return any(len(x) > _MOST_SHOWN for x in solved)

    def _advice(self) -> list[str]:
        if self._problem is None or "--general" in self._problem.arguments:
            return []
        if "not-guaranteed" in (self.min.status, self.max.status):
            return ["To go past the paper's theory, add general=True."]
        return []

    def __repr__(self) -> str:
        lines = [*self.notes, self.json["evidence"]["reason"]]
        for title, extreme in self._extremes():
            entries = extreme._entries()
            if entries and self._is_cut():
                entries.append("...")
            shown = f"({', '.join(entries)}), " if entries else ""
            lines.append(f"{title} solution: {shown}{extreme._verdict()}")
        return "\n".join(lines + self._advice())

    def _repr_html_(self) -> str:
        def row(tag: str, cells: list[str]) -> str:
            inner = (f"<{tag}>{html.escape(c)}</{tag}>" for c in cells)
            return f"<tr>{''.join(inner)}</tr>"

        sentences = [*self.notes, self.json["evidence"]["reason"]]
        columns = {}
        for title, extreme in self._extremes():
            sentences.append(f"{title} solution: {extreme._verdict()}")
            if extreme.x is not None:
                columns[title] = extreme._entries()
        sentences += self._advice()
        rows = [row("th", ["", *columns])] if columns else []
        for i, entries in enumerate(zip(*columns.values())):
            name = self.names[i] if self.names else f"x{i + 1}"
            rows.append(row("td", [name, *entries]))
        if self._is_cut():
            rows.append(row("td", ["..."] * (1 + len(columns))))
        text = "".join(f"<p>{html.escape(s)}</p>" for s in sentences)
        return f"{text}<table>{''.join(rows)}</table>"
