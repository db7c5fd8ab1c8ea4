"""Minimal and maximal nonnegative solutions of A x^(m-1) = b.

>>> import mtensor
>>> mtensor.solve([[2, -1], [0, 1]], [0, 2]).max.x
array([1., 2.])

This package only passes data to the command mtensor, which it holds.
"""

from __future__ import annotations

import json
from typing import Any, Optional

from ._command import InputError, flags_for, run
from ._problem import saved
from ._result import Extreme, Result

__all__ = ["Extreme", "InputError", "Result", "solve"]


def solve(
    A: Any,
    b: Any = None,
    *,
    digits: Optional[int] = None,
    general: bool = False,
    **flags: Any,
) -> Result:
    """Find both extreme solutions, with bounds that are proved.

    A is one of:
      - an array with m equal sides, or nested lists;
      - a sparse array of SciPy or pydata/sparse, or a tensor of pyttb;
      - a pair (indices, values). The indices count from 0. They have a row
        for each entry, as from numpy.argwhere, or are a tuple of arrays, as
        from numpy.nonzero. Entries with one index add up;
      - equations or a formula as text, or the path of a file.

    b is a vector, a list as text such as "1/3, 2", or a pathlib.Path.
    Leave it out if the text or the file has one.

    digits asks for so many certified significant digits, in Extreme.decimal.
    general also takes equations that are outside the theory of M-tensors.
    Any other flag of "mtensor solve" is a keyword: all=True, max_iter=50.

    Input that is refused raises InputError. An equation that has no solution
    raises nothing: the status of each extreme says so.
    """
    options = flags_for({"digits": digits, "general": general, **flags})
    with saved(A, b, options) as (folder, problem):
        output, notes = run(["solve", "--json", *problem.arguments], folder)
    return Result.of(json.loads(output), notes, problem)
