"""Polynomials, and their way into SymPy."""
import re
from typing import Any

from ._errors import InvalidInputError


class Polynomial(str):
    """The text of a polynomial in the rates v1, v2, ..., or in v. Sums and products are made by SymPy."""

    def to_sympy(self) -> Any:
        """Returns it as an expanded SymPy expression."""
        import sympy

        if re.search(r"[^v\d+*/^() -]|\w v", self):
            raise InvalidInputError("syntax: LaTeX does not convert to SymPy; ask without that keyword")
        return sympy.expand(sympy.sympify(str(self)))

    def _sympy_(self) -> Any:
        return self.to_sympy()

    # Joined or repeated as text, polynomials would read as other, wrong ones.
    def __add__(self, other: Any) -> Any:
        return str(self) + other if type(other) is str else self.to_sympy() + other

    def __radd__(self, other: Any) -> Any:
        return other + (str(self) if type(other) is str else self.to_sympy())

    def __sub__(self, other: Any) -> Any:
        return self.to_sympy() - other

    def __rsub__(self, other: Any) -> Any:
        return other - self.to_sympy()

    def __mul__(self, other: Any) -> Any:
        return self.to_sympy() * other

    def __rmul__(self, other: Any) -> Any:
        return other * self.to_sympy()
