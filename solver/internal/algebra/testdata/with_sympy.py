"""List the nonnegative solutions of polynomial systems with SymPy.

The input is a JSON list of systems, each a list of polynomials in x1, x2, and
so on. The output has a list of solutions for each, or null where the complex
solutions are not finitely many.
"""
import itertools
import json
import sys

import sympy  # type: ignore[import-untyped]

DIGITS = 60
TOLERANCE = sympy.Float("1e-40")


def values_of(unknown: sympy.Symbol, rows: list[sympy.Expr],
              unknowns: list[sympy.Symbol]) -> list[sympy.Float]:
    """Return the nonnegative roots of the eliminant of an unknown."""
    others = [x for x in unknowns if x != unknown]
    basis = sympy.groebner(rows, *others, unknown, order="grevlex", field=True)
    eliminant = sympy.Poly(basis.fglm("lex").exprs[-1], unknown).sqf_part()
    return [r.evalf(DIGITS) for r in eliminant.real_roots() if r >= 0]


def solutions(texts: list[str]) -> list[list[float]] | None:
    """Try each combination of the values that the unknowns can have."""
    unknowns = list(sympy.symbols(f"x1:{len(texts) + 1}"))
    rows = [sympy.sympify(text, rational=True) for text in texts]
    basis = sympy.groebner(rows, *unknowns, order="grevlex", field=True)
    if basis.exprs == [1]:
        return []
    if not basis.is_zero_dimensional:
        return None
    found = []
    for point in itertools.product(
            *(values_of(x, rows, unknowns) for x in unknowns)):
        at = dict(zip(unknowns, point))
        if all(abs(row.xreplace(at)) < TOLERANCE for row in rows):
            found.append([float(value) for value in point])
    return found


json.dump([solutions(system) for system in json.load(sys.stdin)], sys.stdout)
