"""Exact finite-time answers for the totally asymmetric exclusion process.

Make a model with `ring` or `line`, and ask it questions. Each answer is a DataFrame.

>>> import tasep
>>> road = tasep.ring(100, start="flat:30", rates=[0.8] * 29 + [0.3])
>>> frame = road.velocity(time=range(0, 101, 25))

`fit`, `test` and `likelihood` take observed snapshots.
`sweep` asks one question of many models, and `summary`, `repeat` and `plot` read saved answers.
"""
from ._data import assert_consistent, fit, likelihood, test
from ._errors import InternalError, InvalidInputError, JavaError, LimitError, TasepError
from ._files import plot, repeat, summary, sweep
from ._model import Model, line, ring
from ._page import Page
from ._polynomial import Polynomial

__version__ = "1.2.0"

__all__ = [
    "InternalError",
    "InvalidInputError",
    "JavaError",
    "LimitError",
    "Model",
    "Page",
    "Polynomial",
    "TasepError",
    "assert_consistent",
    "fit",
    "likelihood",
    "line",
    "plot",
    "repeat",
    "ring",
    "summary",
    "sweep",
    "test",
]

# Tracebacks and pickles then hold the public names, which never move.
for _name in __all__:
    globals()[_name].__module__ = __name__
