# Some coefficients are irrational. They are enclosed here, from their text.
import ast
import decimal
from fractions import Fraction
from typing import Callable, Tuple, Union

Bounds = Tuple[Fraction, Fraction]


class Enclosure:
    """Evaluates an expression such as 1/3*sqrt(2) - pi^2 in interval arithmetic, to about so many digits."""

    def __init__(self, digits: int) -> None:
        self.digits = digits
        first, second = self.arctan_of_inverse(5), self.arctan_of_inverse(239)
        self.pi = (16 * first[0] - 4 * second[1], 16 * first[1] - 4 * second[0])  # Machin's formula

    def __call__(self, value: Union[str, float]) -> Bounds:
        if not isinstance(value, str):
            return Fraction(value), Fraction(value)
        text = value.replace("^", "**")
        return self.evaluate(ast.parse(text, mode="eval").body, text)

    def evaluate(self, node: ast.expr, text: str) -> Bounds:
        if isinstance(node, ast.Constant):
            number = Fraction(text[node.col_offset:node.end_col_offset])
            return number, number
        if isinstance(node, ast.Name) and node.id == "pi":
            return self.pi
        if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
            low, high = self.evaluate(node.operand, text)
            return -high, -low
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
            root = Fraction(1, {"sqrt": 2, "cbrt": 3}[node.func.id])
            return self.power(self.evaluate(node.args[0], text), (root, root))
        if not isinstance(node, ast.BinOp):
            raise ValueError(text)
        left, right = self.evaluate(node.left, text), self.evaluate(node.right, text)
        if isinstance(node.op, ast.Add):
            return left[0] + right[0], left[1] + right[1]
        if isinstance(node.op, ast.Sub):
            return left[0] - right[1], left[1] - right[0]
        if isinstance(node.op, ast.Mult):
            return self.product(left, right)
        if isinstance(node.op, ast.Div) and right[0] > 0:
            return self.product(left, (1 / right[1], 1 / right[0]))
        if isinstance(node.op, ast.Pow):
            return self.power(left, right)
        raise ValueError(text)

    @staticmethod
    def product(left: Bounds, right: Bounds) -> Bounds:
        corners = [x * y for x in left for y in right]
        return min(corners), max(corners)

    def power(self, base: Bounds, exponent: Bounds) -> Bounds:
        return self.increasing(decimal.Context.exp, self.product(exponent, self.increasing(decimal.Context.ln, base)))

    def increasing(self, function: Callable[[decimal.Context, decimal.Decimal], decimal.Decimal], x: Bounds) -> Bounds:
        """The module rounds exp and ln correctly, so the true value lies between the neighbours of its result."""
        down = decimal.Context(prec=self.digits, rounding=decimal.ROUND_FLOOR)
        up = decimal.Context(prec=self.digits, rounding=decimal.ROUND_CEILING)
        low = function(down, down.divide(x[0].numerator, x[0].denominator))
        high = function(up, up.divide(x[1].numerator, x[1].denominator))
        return Fraction(low and down.next_minus(low)), Fraction(high and up.next_plus(high))  # ln(1) is exactly 0

    def arctan_of_inverse(self, n: int) -> Bounds:
        """Each term is cut by less than a unit, and those left out add up to less than one more."""
        unit = 10 ** (self.digits + 10)
        total, count, odd_power = 0, 0, unit // n
        while odd_power:
            total += (-1) ** count * (odd_power // (2 * count + 1))
            odd_power //= n * n
            count += 1
        return Fraction(total - count - 1, unit), Fraction(total + count + 1, unit)
