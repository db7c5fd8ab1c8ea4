"""Tests of the installed package."""

import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace
from typing import Any
from urllib.parse import unquote

import numpy as np
import scipy.sparse  # type: ignore[import]

import mtensor

# No reordering of its indices leaves this tensor the same.
INDICES = np.array([[0, 0, 0], [0, 0, 1], [0, 1, 1], [1, 0, 1], [1, 1, 1]])
VALUES = np.array([9, -1, -0.5, -2, 3])
A = np.zeros((2, 2, 2))
A[tuple(INDICES.T)] = VALUES
B = [5, 8]


class Package(unittest.TestCase):
    def check(self, result: mtensor.Result, want: list[float]) -> None:
        top = result.max
        assert top.x is not None, top.reason
        assert top.lower is not None and top.upper is not None
        np.testing.assert_allclose(top.x, want, rtol=1e-14)
        self.assertTrue(np.all((top.lower <= want) & (want <= top.upper)))

    def test_kinds_of_tensor(self) -> None:
        kinds: list[Any] = [
            A,
            np.asfortranarray(A),
            A.astype(np.float32),
            A.tolist(),
            np.vectorize(Fraction)(A),
            (INDICES, VALUES),
            (INDICES.tolist(), VALUES.tolist()),
            (np.nonzero(A), A[np.nonzero(A)]),
            SimpleNamespace(subs=INDICES, vals=VALUES[:, None], shape=A.shape),
            SimpleNamespace(
                coords=INDICES.T, data=VALUES, shape=A.shape, fill_value=0.0
            ),
        ]
        for k, tensor in enumerate(kinds):
            with self.subTest(k):
                result = mtensor.solve(tensor, B)
                self.check(result, [1, 2])
                self.assertEqual(result.proved_for, "doubles")

    def test_sparse_matrices(self) -> None:
        matrix = scipy.sparse.csr_matrix([[4, -1], [0, 2]])
        for kind in ("csr", "csc", "coo", "lil", "dia", "dok"):
            self.check(mtensor.solve(matrix.asformat(kind), [2, 4]), [1, 2])

    def test_text_and_files(self) -> None:
        result = mtensor.solve("x² − x y = 0; y² = 4", all=True)
        self.check(result, [2, 2])
        self.assertEqual(result.names, ["x", "y"])
        self.assertEqual(result.solution_count, 2)
        self.assertEqual(result.proved_for, "written")
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "-A 1.csv")
            path.write_text("title\n4,-1\n0,2\n")
            self.check(mtensor.solve(str(path), "2, 4"), [1, 2])
            self.assertIn("heading", mtensor.solve(path, [2, 4]).notes[0])

    def test_flags(self) -> None:
        result = mtensor.solve(A, B, method="jacobi", x0=[3, 3], trace=True)
        self.assertEqual(result.json["max"]["trace"][0], [3, 3])
        third = mtensor.solve("3x = 1", digits=20).max
        self.assertEqual(third.decimal, ["0." + 20 * "3"])
        self.assertEqual(third.fractions, [Fraction(1, 3)])
        system = "x^2 + y = 3; x + y^2 = 5"
        self.assertEqual(mtensor.solve(system).tensor_class, "not-z-tensor")
        self.check(mtensor.solve(system, general=True), [1, 2])

    def test_several_right_sides(self) -> None:
        result = mtensor.solve(np.eye(2), [[1, 2, 3], [4, 5, 6]])
        self.check(result.more[1], [3, 6])

    def test_no_solution_is_an_answer(self) -> None:
        least = mtensor.solve([[1, -2], [-2, 1]], [1, 1]).min
        self.assertEqual((least.status, least.x), ("no-solution", None))
        self.assertTrue(least.reason)

    def test_refusals(self) -> None:
        masked = A.view(np.ma.MaskedArray)
        masked.mask = A == 3
        cases: list[tuple[Any, Any, str]] = [
            (np.ones((2, 3)), B, "not square"),
            ([[1, 2], [3]], B, "rectangular"),
            (A + 0j, B, "complex"),
            (A, [1, np.nan], "not a finite number"),
            (A, None, "no right side"),
            (masked, B, "masked"),
            ((INDICES + 1, VALUES), B, "out of range"),
            ("absent/A.mat", B, "no file .*A.mat"),
            ("x = 1\ny = ?", None, "line 2"),
        ]
        for tensor, b, cause in cases:
            with self.assertRaisesRegex(mtensor.InputError, cause):
                mtensor.solve(tensor, b)

    def test_display(self) -> None:
        named = '{"order": 2, "dim": 1, "names": ["<b>"], '
        result = mtensor.solve(named + '"entries": [[1, 1, 2]], "b": [3]}')
        self.assertIn("Maximal solution: (1.5", repr(result))
        self.assertIn("<td>&lt;b&gt;</td><td>1.5", result._repr_html_())
        self.assertNotIn("<b>", result._repr_html_())

    def test_advice_to_go_past_the_theory(self) -> None:
        system = "x = 0.25 + 0.75x^2"
        self.assertIn("general=True", repr(mtensor.solve(system)))
        self.assertIn("general=True", mtensor.solve(system)._repr_html_())
        self.assertNotIn("general=True", repr(mtensor.solve(A, B)))
        unbounded = mtensor.solve("x - y = 0; y - x = 0", general=True)
        self.assertNotIn("general=True", repr(unbounded))

    def test_link(self) -> None:
        changing = A.copy()
        result = mtensor.solve(changing, B)
        changing[:] = 0
        page, equations = result.link("https://example.org/").split("#eq=")
        self.assertEqual(page, "https://example.org/")
        self.check(mtensor.solve(unquote(equations)), [1, 2])
        large = mtensor.solve(scipy.sparse.eye(9000), np.ones(9000))
        with self.assertRaisesRegex(mtensor.InputError, "too large"):
            large.link(page)


if __name__ == "__main__":
    unittest.main()
