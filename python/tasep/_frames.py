"""Turns the JSON of the command line into DataFrames."""
import json
import math
import re
from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

import pandas

from ._columns import ExactArray
from ._polynomial import Polynomial

Row = dict[str, Any]

# The options that a sweep varies stand before these.
_COLUMNS = (
    "run time quantity at id draws value error mean standard-error deviation numerical-error"
    " guarantee fraction polynomial label decimal"
).split()

# Python can be set to refuse the text of any longer integer.
_SAFE_DIGITS = 640

# The most digits of a column of decimals in Arrow.
_ARROW_DIGITS = 76

_NUMBER = re.compile(r"-?\d+(\.\d+)?(e-?\d+)?|-?\d+/[1-9]\d*")


class LongFraction(Fraction):
    """A fraction that prints, although Python refuses to print integers of its length."""

    def __str__(self) -> str:
        return f"{Decimal(self.numerator)}/{Decimal(self.denominator)}"

    def __repr__(self) -> str:
        return f"Fraction({Decimal(self.numerator)}, {Decimal(self.denominator)})"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.numerator, self.denominator)


class _Shared(dict[str, Any]):
    """Part of a frame's attrs. Pandas would copy its long lists for every row and column that is taken."""

    def __deepcopy__(self, memo: object) -> "_Shared":
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)


def of_answer(text: str) -> pandas.DataFrame:
    """Returns the rows of one answer. Its attrs["model"] holds the options that repeat it."""
    document = json.loads(text)
    model = document.get("model", {})
    frame = _frame(_rows(model, document["results"]))
    frame.attrs.update({name: _Shared(document[name]) for name in ("model", "fitted") if name in document})
    frame.attrs.update({name: document[name] for name in ("rejected", "confidence") if name in document})
    return frame


def of_sweep(file: str) -> pandas.DataFrame:
    """Returns the rows of every run that a sweep's file answers, after the options that vary."""
    runs: dict[int, list[Row]] = {}
    with open(file, encoding="utf-8-sig") as lines:
        for line in filter(str.strip, lines):
            run = json.loads(line.lstrip("\ufeff"))
            if "failure" not in run:
                rows = _rows(run["model"], run["results"])
                runs.setdefault(run["sweep"]["run"], [run["sweep"]["values"] | row for row in rows])
    return _frame([row for run in sorted(runs) for row in runs[run]])


def _rows(model: Mapping[str, Any], rows: list[Row]) -> list[Row]:
    for row in rows:
        if "label" in model:
            row["label"] = model["label"]
        if "at" in row and model.get("of") == "configuration":
            row["at"] = tuple(map(int, str(row["at"]).split(",")))
        if "value" in row:
            row.setdefault("error", "nan" if row.get("quantity") == "left-out" else "0")
    return rows


def _frame(rows: list[Row]) -> pandas.DataFrame:
    for row in rows:
        if "value" in row or "mean" in row:
            row["decimal"] = row.get("value", row.get("mean"))
    used = dict.fromkeys(name for row in rows for name in row) or ["value", "error", "guarantee", "decimal"]
    names = [name for name in used if name not in _COLUMNS] + [name for name in _COLUMNS if name in used]
    return pandas.DataFrame({name: _column(name, [row.get(name) for row in rows]) for name in names})


def _column(name: str, cells: list[Any]) -> Any:
    read = _READERS.get(name)
    if read is None and all(cell is None or _NUMBER.fullmatch(str(cell)) for cell in cells):
        read = _key
    values = [cell if cell is None or read is None else read(cell) for cell in cells]
    if name == "polynomial" and issubclass(Polynomial, str):
        return pandas.Series(values, dtype=object)
    if name in ("fraction", "polynomial") or (name == "decimal" and _digits(values) > _ARROW_DIGITS):
        return ExactArray(values)
    return values


def _digits(decimals: list[Any]) -> int:
    """Returns the places from the units or the first digit of any, down to the last digit of any."""
    parts = [(number.adjusted(), number.as_tuple().exponent) for number in decimals if number is not None]
    return int(max([0, *(first for first, _ in parts)]) - min([0, *(last for _, last in parts)]) + 1)


def _key(cell: object) -> int | float:
    number = Fraction(str(cell))
    return number.numerator if number.denominator == 1 and abs(number) < 2**63 else float(number)


def _error(text: str) -> float:
    """An error too small for a float is rounded up, since 0 would say that there is none."""
    return float(text) or (math.ulp(0.0) if Decimal(text) else 0.0)


def _fraction(text: str) -> Fraction:
    top, _, bottom = text.partition("/")
    parts = int(Decimal(top)), int(Decimal(bottom or 1))
    return LongFraction(*parts) if len(text) > _SAFE_DIGITS else Fraction(*parts)


_READERS: dict[str, Callable[[str], object]] = {
    "value": float,
    "error": _error,
    "mean": float,
    "standard-error": float,
    "deviation": float,
    "numerical-error": _error,
    "fraction": _fraction,
    "polynomial": Polynomial,
    "id": str,
    "label": str,
    "decimal": Decimal,
}
