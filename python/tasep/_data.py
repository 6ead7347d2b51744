"""Questions about observed snapshots: their likelihood, fitted rates, and a test of a model."""
from __future__ import annotations

import csv
import os
import re
import tempfile
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import pandas

from . import _frames, _jobs, _words
from ._errors import InvalidInputError, TasepError
from ._keywords import with_shared_keywords
from ._words import File, Names, Number, Numbers

Data: TypeAlias = File | pandas.DataFrame | Iterable[Any]


@with_shared_keywords
def likelihood(
    data: Data,
    *,
    ring: int | None = None,
    line: bool = False,
    rates: Numbers | None = None,
    particles: File | None = None,
    rate_column: str | int | None = None,
    update: str | None = None,
    certified: bool = False,
    digits: int | None = None,
    quantity: Names | None = None,
    columns: str | Mapping[str, str | int] | None = None,
    unnamed: bool = False,
    cell: Number | None = None,
    step: Number | None = None,
    every: Number | None = None,
    interval: Number | None = None,
    ids: Names | None = None,
    digest: str | None = None,
    threads: int | None = None,
    accept_long_run: bool = False,
    estimate: bool = False,
    verbose: bool = False,
    format: str | None = None,
    output: File | None = None,
    plot: File | None = None,
    log: bool = False,
    log_log: bool = False,
    label: str | None = None,
) -> pandas.DataFrame:
    """Returns the row "log-likelihood", and for each particle the "score", its derivative by that rate."""
    return _ask("likelihood", locals())


@with_shared_keywords
def fit(
    data: Data,
    *,
    ring: int | None = None,
    line: bool = False,
    update: str | None = None,
    groups: Numbers | None = None,
    digits: int | None = None,
    quantity: Names | None = None,
    columns: str | Mapping[str, str | int] | None = None,
    unnamed: bool = False,
    cell: Number | None = None,
    step: Number | None = None,
    every: Number | None = None,
    interval: Number | None = None,
    ids: Names | None = None,
    digest: str | None = None,
    threads: int | None = None,
    accept_long_run: bool = False,
    estimate: bool = False,
    verbose: bool = False,
    format: str | None = None,
    output: File | None = None,
    plot: File | None = None,
    log: bool = False,
    log_log: bool = False,
    label: str | None = None,
) -> pandas.DataFrame:
    """Returns each particle's most likely "rate", its "standard-error", and a 95% interval.

    The interval runs from "low" to "high". Further rows are the naive "hops-per-time", the
    "log-likelihood", the "aic", and the "p-value" of the fitted model. There are 6 digits unless more
    are asked for. With update="any" the updates are ranked, and the rates are those of the best.

    groups: particles with the same number share a rate. With "all", they all do.
    """
    return _ask("fit", locals())


@with_shared_keywords
def test(
    data: Data,
    *,
    ring: int | None = None,
    line: bool = False,
    rates: Numbers | None = None,
    particles: File | None = None,
    rate_column: str | int | None = None,
    update: str | None = None,
    level: Number | None = None,
    seed: int | None = None,
    columns: str | Mapping[str, str | int] | None = None,
    unnamed: bool = False,
    cell: Number | None = None,
    step: Number | None = None,
    every: Number | None = None,
    interval: Number | None = None,
    ids: Names | None = None,
    digest: str | None = None,
    threads: int | None = None,
    accept_long_run: bool = False,
    estimate: bool = False,
    verbose: bool = False,
    format: str | None = None,
    output: File | None = None,
    plot: File | None = None,
    log: bool = False,
    log_log: bool = False,
    label: str | None = None,
) -> pandas.DataFrame:
    """Returns the "p-value" of a model, and the worst statistic of each family in standard deviations.

    attrs["rejected"] is the verdict, and attrs["notes"] gives its reasons.

    level: the chance at most of rejecting a right model. The default is 0.001.
    """
    return _ask("test", locals())


# Else pytest would run it, wherever it is imported by name.
vars(test)["__test__"] = False


def assert_consistent(data: Data, **keywords: Any) -> pandas.DataFrame:
    """Does what `test` does, and raises an AssertionError with the reasons if the model is rejected.

    data, keywords: as for `test`.
    """
    __tracebackhide__ = True
    rows = test(data, **keywords)
    if rows.attrs["rejected"]:
        raise AssertionError("\n".join(rows.attrs["notes"]))
    return rows


def _ask(command: str, keywords: Mapping[str, Any]) -> pandas.DataFrame:
    if isinstance(keywords["data"], (str, os.PathLike)):
        return _answer(command, keywords)
    with tempfile.TemporaryDirectory() as folder:
        file = os.path.join(folder, "data.csv")
        header_lines = _save(keywords["data"], file)
        try:
            rows = _answer(command, {**keywords, "data": file})
        except TasepError as error:
            raise type(error)(_in_rows(str(error), header_lines)) from None
    rows.attrs["notes"] = [_in_rows(note, header_lines) for note in rows.attrs["notes"]]
    return rows


def _answer(command: str, keywords: Mapping[str, object]) -> pandas.DataFrame:
    notes: list[str] = []
    rows = _frames.of_answer(_jobs.run([command, *_words.options(keywords)], notes))
    rows.attrs["notes"] = notes
    return rows


def _save(data: Any, file: str) -> int:
    """Writes a table, and returns the lines of its header. A named index counts as columns."""
    try:
        frame = pandas.DataFrame(data)
    except (TypeError, ValueError) as problem:
        raise InvalidInputError(f"data: give a path, a DataFrame or a 2-dimensional array ({problem})")
    if frame.columns.nlevels > 1:
        raise InvalidInputError("data: the columns have several levels; give each column one name")
    named = not isinstance(frame.columns, pandas.RangeIndex)
    frame = frame.astype({name: int for name, kind in frame.dtypes.items() if kind == bool})
    if any(name is not None for name in frame.index.names):
        named = True
        frame = frame.reset_index()
    # Quotes keep an id that begins with # from reading as a comment.
    frame.to_csv(file, index=False, header=named, quoting=csv.QUOTE_NONNUMERIC, encoding="utf-8")
    return int(named)


def _in_rows(message: str, header_lines: int) -> str:
    """Returns a message about the lines of the written table as one about rows, counted from 0."""
    text = re.sub(r"'[^']*data\.csv':? ", "", message)
    return re.sub(
        r"\bline (\d+)",
        lambda line: f"row {int(line[1]) - header_lines - 1}"
        if int(line[1]) > header_lines
        else "the header",
        text,
    )
