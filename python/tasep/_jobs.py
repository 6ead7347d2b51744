"""Runs one command in the JVM, and waits for it in a way that Ctrl-C can end."""
import json
import logging
import sys
from typing import Any

from ._errors import InternalError, InvalidInputError, LimitError, TasepError
from ._frames import of_answer
from ._jvm import java_class
from ._words import in_keywords

# Both only tune: how soon Ctrl-C is heard, and how long the work then has to release its files.
_POLL_MILLIS = 50
_STOP_MILLIS = 5000

_PREFIX = "tasep: "
# A test that rejects its model has answered too.
_ANSWERED = (0, 4)
_ERRORS: dict[int, type[TasepError]] = {2: InvalidInputError, 3: LimitError}


def run(words: list[str], notes: list[str] | None = None) -> str:
    """Returns the JSON of a command's rows, or its page. What it says on the way is added to notes."""
    return _result(java_class("org.tasep.cli.Job").ofCommand(words, _is_watched()), notes)


def spell_out(words: list[str]) -> str:
    """Returns the JSON of a command's model, with any file read and any sites and rates drawn."""
    return _result(java_class("org.tasep.cli.Job").ofModel(words))


def lines_of_sweep(output: str) -> str:
    """Returns the file in which a sweep with this output keeps its runs."""
    return str(java_class("org.tasep.cli.sweep.SweepTable").linesOf(output))


def _is_watched() -> bool:
    """Returns whether standard error is a terminal or a notebook."""
    stream = sys.stderr
    return type(stream).__module__.startswith("ipykernel") or bool(getattr(stream, "isatty", bool)())


def _result(job: Any, notes: list[str] | None = None) -> str:
    messages = _Messages([] if notes is None else notes)
    try:
        while not job.ends(_POLL_MILLIS):
            messages.show(str(job.takeMessages()))
    except BaseException as interruption:
        job.cancel()
        job.ends(_STOP_MILLIS)
        _attach_rows(interruption, job)
        raise
    finally:
        messages.show(str(job.takeMessages()))
    if job.status() not in _ANSWERED:
        error = _ERRORS.get(job.status(), InternalError)(in_keywords(str(job.reason())) or messages.last)
        _attach_rows(error, job)
        raise error
    return str(job.result())


def _attach_rows(problem: BaseException, job: Any) -> None:
    """Gives an exception the rows that were finished, or None if there are none."""
    text = str(job.result())
    has_rows = text.startswith("{") and "results" in json.loads(text)
    vars(problem)["rows"] = of_answer(text) if has_rows else None


class _Messages:
    """Sends the program's lines to the logger, and its progress bar to standard error."""

    def __init__(self, lines: list[str]) -> None:
        self._lines = lines
        self.last = ""
        self._unfinished = ""

    def show(self, text: str) -> None:
        text = self._unfinished + text
        while text:
            bar, prefix, rest = text.partition(_PREFIX)
            if bar:
                print(bar, end="", file=sys.stderr, flush=True)
            line, end, text = rest.partition("\n")
            self._unfinished = "" if end else prefix + line
            if end:
                self.last = in_keywords(line)
                self._lines.append(self.last)
                logging.getLogger("tasep").warning("%s", self.last)
