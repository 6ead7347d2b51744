"""Polynomials, and their way into SymPy."""
import re
from typing import Any

from ._errors import InvalidInputError


class Polynomial(str):
    """The text of a polynomial in the rates v1, v2, ..., or in v. `sympy.sympify` takes it too."""

    def to_sympy(self) -> Any:
        """Returns it as an expanded SymPy expression."""
        import sympy

        if re.search(r"[^v\d+*/^() -]|\w v", self):
            raise InvalidInputError("syntax: LaTeX does not convert to SymPy; ask without that keyword")
        return sympy.expand(sympy.sympify(str(self)))

    def _sympy_(self) -> Any:
        return self.to_sympy()
