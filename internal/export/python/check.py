"""Checks mtensor's answers in exact arithmetic, with Python's standard library alone.

The equation and the certificates are at the end of this file. The script stops with an error if one is wrong,
and prints NOT CHECKED for a claim that rests on another kind of proof.

Row i is the polynomial (A x^(m-1))_i - b_i. The theorems are those of mtensor's docs/mathematics.md.
Indices count from 0.
"""
import sys
from fractions import Fraction
from typing import Callable, Dict, Iterable, List, NamedTuple, Optional, Sequence, Set, Tuple, Union

Literal = Union[str, float]  # a string is the number as written, and a float is exactly that double
Interval = Tuple[Fraction, Fraction]  # its ends are equal for a rational
Vector = List[Fraction]
Row = Dict[Tuple[int, ...], Interval]  # the coefficient of each sorted tuple of unknowns

ZERO = Fraction(0)
MOST_TO_ELIMINATE = 60  # unknowns; the fractions grow quickly

getattr(sys, "set_int_max_str_digits", lambda limit: None)(0)


class Equation(NamedTuple):
    rows: List[Row]
    b: List[Interval]


class Claim(NamedTuple):
    """What mtensor reported, and the two vectors of its proof."""
    x: Sequence[float]
    reported_lower: Sequence[float]
    reported_upper: Sequence[float]
    lower: Sequence[str]
    upper: Sequence[str]


def require(holds: bool, failure: str) -> None:
    if not holds:
        sys.exit("FAILED: " + failure)


def rational(value: Literal) -> Interval:
    return Fraction(value), Fraction(value)


def merge(entries: Sequence[Tuple[Tuple[int, ...], Literal]], b: Sequence[Literal],
          enclose: Callable[[Literal], Interval]) -> Equation:
    """Adds up the entries that multiply one monomial."""
    rows: List[Row] = [{} for _ in b]
    for (i, *unknowns), value in entries:
        monomial = tuple(sorted(unknowns))
        low, high = rows[i].pop(monomial, (ZERO, ZERO))
        more_low, more_high = enclose(value)
        total = (low + more_low, high + more_high)
        if total != (ZERO, ZERO):
            rows[i][monomial] = total
    equation = Equation(rows, [enclose(value) for value in b])
    for low, high in equation.b + [c for row in rows for c in row.values()]:
        require(low > 0 or high < 0 or low == high, "the sign of a coefficient is in doubt")
    return equation


def product(factors: Iterable[Fraction]) -> Fraction:
    result = Fraction(1)
    for factor in factors:
        result *= factor
    return result


def row_range(row: Row, lower: Vector, upper: Vector, face: Optional[Tuple[int, Fraction]] = None) -> Interval:
    """Bounds the terms of a row for 0 <= lower <= x <= upper, or on the face of that box where one unknown is fixed."""
    least = most = ZERO
    for monomial, (low, high) in row.items():
        small = product(face[1] if face and j == face[0] else lower[j] for j in monomial)
        large = product(face[1] if face and j == face[0] else upper[j] for j in monomial)
        least += low * (small if low > 0 else large)
        most += high * (large if high > 0 else small)
    return least, most


def is_diagonal(i: int, monomial: Tuple[int, ...]) -> bool:
    return set(monomial) == {i}


def is_z_tensor(e: Equation) -> bool:
    return all(high < 0 or is_diagonal(i, m) for i, row in enumerate(e.rows) for m, (_, high) in row.items())


def is_witness(e: Equation, x: Vector) -> bool:
    return len(x) == len(e.b) and min(x) > 0 and all(row_range(row, x, x)[0] > 0 for row in e.rows)


def support(x: Vector) -> Set[int]:
    return {i for i, entry in enumerate(x) if entry > 0}


def grow(start: Set[int], monomials: List[List[Set[int]]], needed: Callable[[Set[int]], int]) -> Set[int]:
    """Adds to a set each row that has a monomial with the needed number of its unknowns in the set."""
    missing = [[needed(unknowns) for unknowns in row] for row in monomials]
    places: List[List[Tuple[int, int]]] = [[] for _ in monomials]
    for i, row in enumerate(monomials):
        for k, unknowns in enumerate(row):
            for j in unknowns:
                places[j].append((i, k))
    members, waiting = set(start), list(start)
    while waiting:
        for i, k in places[waiting.pop()]:
            missing[i][k] -= 1
            if missing[i][k] == 0 and i not in members:
                members.add(i)
                waiting.append(i)
    return members


def off_diagonal(e: Equation, within: Set[int]) -> List[List[Set[int]]]:
    return [[set(m) for m in row if i in within and within.issuperset(m) and not is_diagonal(i, m)]
            for i, row in enumerate(e.rows)]


def sources(e: Equation) -> Set[int]:
    return {i for i, (low, _) in enumerate(e.b) if low > 0}


def least_closed_set(e: Equation) -> Set[int]:
    """For a Z-tensor and b >= 0, these unknowns are positive in every solution."""
    return grow(sources(e), off_diagonal(e, set(range(len(e.b)))), len)


def greatest_fed_set(e: Equation) -> Set[int]:
    """For a nonsingular M-tensor, only these unknowns can be positive in a solution (Theorem A and Corollary 4)."""
    members = set(range(len(e.b)))
    while True:
        fed = grow(sources(e), off_diagonal(e, members), lambda _: 1)
        if fed == members:
            return members
        members = fed


def check_class(e: Equation, claimed: str, evidence: Optional[Sequence[str]]) -> bool:
    """Returns whether the tensor is proved to be a nonsingular M-tensor."""
    require(is_z_tensor(e) == (claimed != "not-z-tensor"), "the class is not " + claimed)
    if claimed == "not-z-tensor":
        print("class: PROVED not a Z-tensor, as an off-diagonal coefficient is positive")
    elif evidence is None:
        print("class: PROVED a Z-tensor" + ("" if claimed == "undecided" else f"; NOT CHECKED that it is: {claimed}"))
    elif claimed == "m-tensor":
        require(is_witness(e, [Fraction(entry) for entry in evidence]), "the witness needs x > 0 and A x^(m-1) > 0")
        print("class: PROVED a nonsingular M-tensor, by the witness")
        return True
    else:
        check_disproof(e, evidence)
        print("class: PROVED a Z-tensor and no nonsingular M-tensor, by the disproof")
    return False


def check_disproof(e: Equation, disproof: Sequence[str]) -> Vector:
    x = [Fraction(entry) for entry in disproof]
    holds = len(x) == len(e.b) and min(x) >= 0 and max(x) > 0 and all(row_range(row, x, x)[1] <= 0 for row in e.rows)
    require(holds, "the disproof needs x >= 0, not all 0, and A x^(m-1) <= 0")
    return x


def check_no_solution(e: Equation, which: str, disproof: Sequence[str]) -> None:
    """Theorem E: a solution would make the tensor a nonsingular M-tensor on the least closed set."""
    require(is_z_tensor(e) and min(e.b)[0] >= 0, "a disproof needs a Z-tensor and b >= 0")
    x = check_disproof(e, disproof)
    require(support(x) <= least_closed_set(e), "the disproof must lie on unknowns that have to be positive")
    print(f"{which} solution: PROVED that there is none")


def check_solution(e: Equation, which: str, claim: Claim, is_m_tensor: bool) -> None:
    lower, upper = [Fraction(v) for v in claim.lower], [Fraction(v) for v in claim.upper]
    require(all(len(vector) == len(e.b) for vector in claim), f"the {which} solution has the wrong length")
    for i, (x, low, high) in enumerate(zip(claim.x, claim.reported_lower, claim.reported_upper)):
        in_order = 0 <= Fraction(low) <= lower[i] <= upper[i] <= Fraction(high) and low <= x <= high
        require(in_order, f"the {which} solution and its bounds are out of order in entry {i}")
        # Poincare-Miranda: if each row changes sign between the two faces of its own unknown, the box holds a solution.
        below = row_range(e.rows[i], lower, upper, (i, lower[i]))
        above = row_range(e.rows[i], lower, upper, (i, upper[i]))
        b_low, b_high = e.b[i]
        rises, falls = below[1] <= b_low and b_high <= above[0], above[1] <= b_low and b_high <= below[0]
        require(rises or falls, f"row {i} does not change sign between the bounds of the {which} solution")
    if is_z_tensor(e) and support(lower) == support(upper) and is_extreme(e, which, upper, is_m_tensor):
        print(f"{which} solution: PROVED to lie within its bounds")
    else:
        print(f"{which} solution: PROVED that a solution lies within its bounds; NOT CHECKED that it is {which}")


def is_extreme(e: Equation, which: str, upper: Vector, is_m_tensor: bool) -> bool:
    """Whether the solution of a Z-tensor equation that lies just below upper is the minimal, or the maximal, one."""
    positive, everything = support(upper), set(range(len(e.b)))
    is_m_tensor = is_m_tensor or is_witness(e, upper)
    if is_m_tensor and all(len(set(m)) == 1 for row in e.rows for m in row):
        return True  # the equation is linear in the powers of the unknowns, with a nonsingular matrix
    if min(e.b)[0] >= 0:
        # Theorems A and E: the support tells which solution it is.
        if which == "minimal":
            require(positive == least_closed_set(e), "the solution is not the minimal one: it has another support")
            return True
        if is_m_tensor:
            require(positive == greatest_fed_set(e), "the solution is not the maximal one: it has another support")
        return is_m_tensor
    if which == "minimal" or positive != (greatest_fed_set(e) if is_m_tensor else everything):
        return False
    # Theorem G: no solution exceeds a supersolution at which the Jacobian is a nonsingular M-matrix.
    # It is one at a strict supersolution above a solution.
    margins = [row_range(e.rows[i], upper, upper)[0] - e.b[i][1] for i in positive]
    return all(m > 0 for m in margins) or min(margins) >= 0 and has_m_jacobian(e, upper)


def has_m_jacobian(e: Equation, x: Vector) -> bool:
    """A Z-matrix is a nonsingular M-matrix if its pivots are positive. This one is at most x_j d(row i)/dx_j."""
    unknowns = sorted(support(x))
    if len(unknowns) > MOST_TO_ELIMINATE:
        return False
    matrix = [[sum((low * m.count(j) * product(x[k] for k in m) for m, (low, _) in e.rows[i].items()), ZERO)
               for j in unknowns] for i in unknowns]
    while matrix and matrix[0][0] > 0:
        top = matrix[0]
        matrix = [[v - row[0] * t / top[0] for v, t in zip(row[1:], top[1:])] for row in matrix[1:]]
    return not matrix
