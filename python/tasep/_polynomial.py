"""Polynomials, and their way into SymPy."""
import re
from typing import TYPE_CHECKING, Any

import pandas

from ._errors import InvalidInputError


class _Text:
    """Compares, prints and has methods as a str does, but is none."""

    def __init__(self, text: object) -> None:
        self._text = str(text)

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return repr(self._text)

    def __format__(self, form: str) -> str:
        return format(self._text, form)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, (str, _Text)) and self._text == str(other)

    def __hash__(self) -> int:
        return hash(self._text)

    def __len__(self) -> int:
        return len(self._text)

    def __contains__(self, part: str) -> bool:
        return part in self._text

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self._text, name)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._text,)


# From version 3 on, pandas turns any kind of str into plain text, and a sum would then join the polynomials.
if TYPE_CHECKING or int(pandas.__version__.partition(".")[0]) >= 3:
    _Base = _Text
else:
    _Base = str


class Polynomial(_Base):
    """The text of a polynomial in the rates v1, v2, ..., or in v. Sums and products are made by SymPy."""

    def to_sympy(self) -> Any:
        """Returns it as an expanded SymPy expression."""
        import sympy

        if re.search(r"[^v\d+*/^() -]|\w v", str(self)):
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
