"""The help on keywords that several methods share."""
import inspect
from collections.abc import Callable
from typing import TypeVar

Function = TypeVar("Function", bound=Callable[..., object])

_HELP = {
    "data": "snapshots, as a file, a DataFrame or an array: long, wide, or a row of 0s and 1s for each.",
    "ring": "the number of sites of the ring.",
    "line": "all the integers, in place of a ring.",
    "columns": 'which columns hold what, if their names do not say: {"time": "frame", "site": "x"}.',
    "unnamed": "take each snapshot as a set of occupied sites, whatever order it lists them in.",
    "cell": "positions are lengths, and the site is the whole part of position/cell.",
    "step": "so many units of the data's time are one unit of the model's.",
    "every": "use only the snapshots at multiples of this after the first, in the data's time.",
    "interval": "the time between snapshots, for data that give none.",
    "ids": "the ids that the rates or groups follow, if not the order of the first sites.",
    "digest": 'refuse the file unless it has this digest, which attrs["model"] records.',
    "runs": 'the number of independent runs, told apart by a column "run".',
    "laps": "let the sites of a ring count on past the last, so that they show the laps.",
    "start": 'sites in order; or "step:P", "flat:P", "pattern:01101", "random:P" or "stationary:P".',
    "rates": 'one for each particle or one for all; or drawn by "uniform:A:B", "power:A:B:N" or'
    ' "shuffle:LIST". For polynomials give none, or "v".',
    "redraw": "let each sampled run draw the rates and the start afresh, which averages over them.",
    "particles": "a file with a table of sites and rates, or of one of them.",
    "site_column": "the name or number of that table's column of sites, if its header does not say.",
    "rate_column": "the same for its rates.",
    "update": '"backward" (the default), "parallel", "continuous" or "vicious".',
    "time": 'a number, a sequence, or text such as "1..10000:log25" or "0..4*L". Rows come in rising order.',
    "particle": 'counted from 1, in the order of the start sites; "P" for the last; or "all".',
    "other": "a second particle. The default is the same one.",
    "other_hops": "the second particle has also made at least these hops.",
    "earlier": "the time at which the second particle's hops are taken. The default is each time itself.",
    "since": "count only the hops or the current after this time.",
    "bond": "the current counts hops from this site to the next. On a ring the default is the last site.",
    "quantity": "keep and draw only the rows of these quantities.",
    "exact": "fractions in lowest terms. The default is digits on which two evaluations agree.",
    "symbolic": "polynomials in the rates, whatever numbers the model gives them.",
    "certified": "digits with a proven error.",
    "digits": "significant digits. The default is 15.",
    "cutoff": "outcomes below this may be left out of a law that is not exact. The default is 1e-15.",
    "method": '"auto" (the default), "recurrence", "determinant", "master", "sample", or with `within`'
    ' "fastest", which may sample. A sampled error is the half-width of a 99% interval.',
    "within": "an absolute error for every row, in place of `digits` or `samples`.",
    "samples": "the runs to sample. The default is 100,000.",
    "seed": "the seed of whatever is drawn. If none is given, one is drawn and kept with the result.",
    "threads": "the most threads to use. It changes no result.",
    "accept_long_run": "go on although the estimate is over an hour on one core.",
    "estimate": "return the method, seconds and memory of each stage, and compute nothing.",
    "partial": "if some times are refused, compute the others. The error then has them as `rows`.",
    "verbose": "log which methods are used, and how.",
    "format": '"text", "csv", "tsv" or "json", for `output`. The default follows its name.',
    "output": "also write the answer to this file.",
    "plot": "also draw a figure in this file, as .svg, .png or .pdf.",
    "log": "give the figure's values a logarithmic scale.",
    "log_log": "give the figure two logarithmic axes.",
    "label": "the title of the figure or page, and a column of the rows.",
    "syntax": '"python" (the default), "mathematica" or "latex", for polynomials.',
}


def with_shared_keywords(function: Function) -> Function:
    """Adds a line to the docstring for each shared keyword that the function takes."""
    lines = [f"{name}: {_HELP[name]}" for name in inspect.signature(function).parameters if name in _HELP]
    function.__doc__ = "\n".join([inspect.cleandoc(function.__doc__ or ""), "", *lines])
    return function
