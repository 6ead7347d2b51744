"""The ways in which a question can go unanswered."""
import pandas


class TasepError(Exception):
    """Any error of tasep.

    rows: those that were finished before a question with `partial=True` was refused, or None.
    """

    rows: pandas.DataFrame | None = None


class InvalidInputError(TasepError, ValueError):
    """The input makes no sense. The message names the keyword. The command line exits with 2."""


class LimitError(TasepError):
    """The question is past a limit, or its promise cannot be kept. The command line exits with 3."""


class InternalError(TasepError):
    """A defect in tasep, not in the input. The command line exits with 1."""


class JavaError(TasepError):
    """Java is missing or too old, or cannot run in this process."""
