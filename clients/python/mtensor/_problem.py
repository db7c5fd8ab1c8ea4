"""Saves a problem in files that the command reads."""

from __future__ import annotations

import contextlib
import os
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator, Optional

import numpy as np
from numpy.typing import NDArray

from ._command import InputError, run

# Files of up to so many bytes are kept for a link. Larger ones make none.
_MOST_KEPT = 4 << 20

# One line that ends as a file's name does, and holds no equation.
_FILE_NAME = re.compile(r"[^=\n]*\.(csv|gz|json|mat|mtx|np[yz]|tns|txt|xlsx)")


@dataclass(frozen=True)
class Problem:
    """The arguments that name a problem, and the files that they refer to."""

    arguments: list[str]
    files: Optional[dict[str, bytes]]

    def link(self, page: str) -> str:
        if self.files is None:
            raise InputError("the problem is too large for a link")
        with tempfile.TemporaryDirectory() as folder:
            for name, data in self.files.items():
                Path(folder, name).write_bytes(data)
            arguments = ["solve", "--link", page, *self.arguments]
            link, _ = run(arguments, folder)
        return link.strip()


@contextlib.contextmanager
def saved(A: Any, b: Any, flags: list[str]) -> Iterator[tuple[str, Problem]]:
    """Yield a temporary folder that holds the problem, and a copy to keep."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        arguments = [_save_tensor(folder, A, b), *_save_b(folder, b), *flags]
        paths = list(folder.iterdir())
        files = None
        if sum(path.stat().st_size for path in paths) <= _MOST_KEPT:
            files = {path.name: path.read_bytes() for path in paths}
        yield name, Problem(arguments, files)


def _save_tensor(folder: Path, A: Any, b: Any) -> str:
    if isinstance(A, os.PathLike) or isinstance(A, str) and os.path.isfile(A):
        return os.path.abspath(A)
    if isinstance(A, str) and _FILE_NAME.fullmatch(A):
        raise InputError(f"there is no file {os.path.abspath(A)}")
    if isinstance(A, str):
        (folder / "text").write_text(A, encoding="utf-8")
        return "text"
    sparse = _pair_parts(A, b) or _sparse_parts(A)
    if sparse is None:
        is_pyttb = type(A).__module__.startswith("pyttb")
        np.save(folder / "A.npy", _numbers(A.double() if is_pyttb else A, "A"))
        return "A.npy"
    np.savez(folder / "A.npz", **sparse)
    return "A.npz"


def _pair_parts(A: Any, b: Any) -> Optional[dict[str, Any]]:
    """Return (indices, values) as pydata/sparse saves it, or None."""
    if not isinstance(A, tuple) or len(A) != 2:
        return None
    indices, values = _numbers(A[0], "A"), _numbers(A[1], "A")
    if indices.ndim != 2 or values.ndim != 1:  # the two halves of an array
        return None
    if b is None or isinstance(b, (str, os.PathLike)):
        raise InputError("indices and values need b as a vector, for the size")
    by_axis = isinstance(A[0], tuple) and isinstance(A[0][0], np.ndarray)
    coords = indices if by_axis or len(indices) != len(values) else indices.T
    shape = [len(np.atleast_1d(_numbers(b, "b")))] * len(coords)
    return {"coords": coords, "data": values, "shape": shape}


def _sparse_parts(A: Any) -> Optional[dict[str, Any]]:
    """Return a sparse array as pydata/sparse saves it, or None."""
    if hasattr(A, "subs") and hasattr(A, "vals"):  # pyttb
        coords, data = np.transpose(A.subs), np.ravel(A.vals)
    elif hasattr(A, "tocoo"):
        A = A.tocoo()
        coords = A.coords if hasattr(A, "coords") else (A.row, A.col)
        data = A.data
    elif hasattr(A, "coords") and hasattr(A, "fill_value"):
        coords, data = A.coords, A.data
    else:
        return None
    return {
        "coords": _numbers(coords, "the indices"),
        "data": _numbers(data, "A"),
        "shape": A.shape,
        "fill_value": getattr(A, "fill_value", 0),
    }


def _save_b(folder: Path, b: Any) -> list[str]:
    if b is None:
        return []
    if isinstance(b, os.PathLike) or isinstance(b, str) and os.path.isfile(b):
        return ["--b", os.path.abspath(b)]
    if isinstance(b, str):
        return ["--b", b]
    np.save(folder / "b.npy", _numbers(b, "b"))
    return ["--b", "b.npy"]


def _numbers(values: Any, name: str) -> NDArray[Any]:
    """Return an array of a type that the command reads, or refuses by name."""
    if isinstance(values, np.ma.MaskedArray) and np.any(values.mask):
        raise InputError(f"{name} has masked entries; fill them first")
    try:
        array = np.asarray(values)
        if array.dtype.kind in "iufc":
            return array
        return array.astype(float)
    except (TypeError, ValueError) as error:
        message = f"{name} must be a rectangular array of numbers: {error}"
        raise InputError(message) from None
