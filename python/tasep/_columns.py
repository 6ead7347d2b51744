"""A column of Python objects that Arrow and Parquet store as text."""
from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy
import pandas
from pandas.api.extensions import ExtensionArray, ExtensionDtype, take

# The library has no types, so its classes are Any.
# mypy: allow-subclassing-any


class ExactDtype(ExtensionDtype):
    """The type of fractions, and of other cells that no type of Arrow holds."""

    name = "object"
    type = object

    @classmethod
    def construct_array_type(cls) -> Any:
        return ExactArray


class ExactArray(ExtensionArray):
    """Behaves as a column of objects does. Its type has that name too, so any reader can open its files."""

    def __init__(self, cells: Iterable[object]) -> None:
        self._cells = cells if isinstance(cells, numpy.ndarray) and cells.dtype == object else _objects(cells)

    @classmethod
    def _from_sequence(cls, scalars: Iterable[object], *, dtype: Any = None, copy: bool = False) -> Any:
        return cls(_objects(scalars))

    @classmethod
    def _from_factorized(cls, values: Iterable[object], original: Any) -> Any:
        return cls(values)

    @classmethod
    def _concat_same_type(cls, to_concat: Sequence[ExactArray]) -> Any:
        return cls(numpy.concatenate([part._cells for part in to_concat]))

    @property
    def dtype(self) -> ExactDtype:
        return ExactDtype()

    @property
    def nbytes(self) -> int:
        return int(self._cells.nbytes)

    def __len__(self) -> int:
        return len(self._cells)

    def __getitem__(self, key: Any) -> Any:
        found = self._cells[self._indexer(key)]
        return ExactArray(found) if isinstance(found, numpy.ndarray) else found

    def __setitem__(self, key: Any, value: Any) -> None:
        self._cells[self._indexer(key)] = _objects(value) if pandas.api.types.is_list_like(value) else value

    def _indexer(self, key: Any) -> Any:
        return key if isinstance(key, tuple) else pandas.api.indexers.check_array_indexer(self, key)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return self._cells.astype(dtype or object, copy=bool(copy))

    def __arrow_array__(self, type: Any = None) -> Any:
        import pyarrow

        texts = [None if absent else str(cell) for cell, absent in zip(self._cells, self.isna())]
        return pyarrow.array(texts, type=type or pyarrow.string())

    def isna(self) -> Any:
        return pandas.isna(self._cells)

    def copy(self) -> ExactArray:
        return ExactArray(self._cells.copy())

    def take(self, indices: Any, *, allow_fill: bool = False, fill_value: Any = None) -> ExactArray:
        return ExactArray(take(self._cells, indices, allow_fill=allow_fill, fill_value=fill_value))

    def value_counts(self, dropna: bool = True) -> Any:
        return self._series().value_counts(dropna=dropna)

    def _series(self) -> Any:
        return pandas.Series(self._cells, dtype=object)

    def _reduce(self, name: str, *, skipna: bool = True, keepdims: bool = False, **keywords: Any) -> Any:
        result = getattr(self._series(), name)(skipna=skipna, **keywords)
        return ExactArray([result]) if keepdims else result

    def _accumulate(self, name: str, *, skipna: bool = True, **keywords: Any) -> ExactArray:
        return ExactArray(getattr(self._series(), name)(skipna=skipna))

    def __neg__(self) -> ExactArray:
        return ExactArray(-self._series())

    def __abs__(self) -> ExactArray:
        return ExactArray(abs(self._series()))


def _objects(cells: Iterable[object]) -> Any:
    return numpy.fromiter(cells, dtype=object)


def _operation(apply: Callable[[Any, Any], Any], reflected: bool) -> Callable[[ExactArray, Any], Any]:
    def method(self: ExactArray, other: Any) -> Any:
        if isinstance(other, (pandas.Series, pandas.Index, pandas.DataFrame)):
            return NotImplemented
        sides = self._series(), other._cells if isinstance(other, ExactArray) else other
        result = apply(*(sides[::-1] if reflected else sides))
        return result.to_numpy() if result.dtype == bool else ExactArray(result)

    return method


for _name in "add sub mul truediv floordiv mod pow".split():
    setattr(ExactArray, f"__{_name}__", _operation(getattr(operator, _name), False))
    setattr(ExactArray, f"__r{_name}__", _operation(getattr(operator, _name), True))
for _name in "eq ne lt le gt ge".split():
    setattr(ExactArray, f"__{_name}__", _operation(getattr(operator, _name), False))
