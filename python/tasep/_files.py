"""The commands that write and read saved answers."""
from __future__ import annotations

from collections.abc import Iterable, Mapping

import pandas

from . import _frames, _jobs, _words
from ._errors import InvalidInputError
from ._words import File, Names


def sweep(
    question: str,
    *,
    vary: Mapping[str, object],
    output: File,
    shard: str | None = None,
    retry_failed: bool = False,
    threads: int | None = None,
    **options: object,
) -> pandas.DataFrame:
    """Asks one question for every combination of some options, on all cores.

    It returns the rows of every run in the file, with a column for each option that varies. If a run
    fails, the others go on and are saved, and the error is raised at the end.

    question: the name of a method of `Model`, such as "velocity".
    vary: the values of each option, as in {"ring": range(60, 121, 20), "seed": range(50)}.
    output: a .jsonl file that gets each run as it ends. The same call resumes it. A .csv or .tsv
        file gets the rows at the end, and such a file beside it.
    shard: "I/N" computes only the I-th of N shares.
    retry_failed: compute again the runs that are recorded as failed.
    threads: the most threads to use.
    options: ring=L or line=True, and the keywords of `ring` and of the question.
    """
    if not isinstance(question, str):
        raise InvalidInputError("question: give its name, as in 'velocity'")
    for name in {"plot", "log", "log_log"} & set(options):
        raise InvalidInputError(f"{name}: a sweep has no figure of its own; give it to tasep.summary")
    if not isinstance(vary, Mapping) or not vary:
        raise InvalidInputError("vary: give a dict, as in vary={'seed': range(50)}")
    own = _words.options({"output": output, "shard": shard, "retry_failed": retry_failed, "threads": threads})
    varied = [_words.variation(name, values) for name, values in vary.items()]
    _jobs.run(["sweep", *own, *varied, "--", question.replace("_", "-"), *_words.options(options)])
    lines = _jobs.lines_of_sweep(_words.path("output", output))
    return _frames.of_sweep(lines)


def summary(
    files: File | Iterable[File],
    *,
    quantity: Names | None = None,
    against: str | None = None,
    divide_x: str | None = None,
    divide_y: str | None = None,
    format: str | None = None,
    output: File | None = None,
    plot: File | None = None,
    log: bool = False,
    log_log: bool = False,
    label: str | None = None,
) -> pandas.DataFrame:
    """Returns the mean and the standard error over the seeds of a sweep, for each of its rows.

    files: the file of the sweep, or those of its shards.
    quantity: keep only the rows of these quantities.
    against: the column for the horizontal axis of the figure, or "density".
    divide_x, divide_y: divide an axis of the figure by a formula in L and P, such as "L^1.5".
    format, output, plot, log, log_log, label: as for any question.
    """
    keywords = dict(locals())
    del keywords["files"]
    return _frames.of_answer(_jobs.run(["summary", *_words.options(keywords), *_paths("files", files)]))


def _paths(keyword: str, files: File | Iterable[File]) -> list[str]:
    names = files if isinstance(files, Iterable) and not isinstance(files, str) else [files]
    return [_words.path(keyword, name) for name in names]


def repeat(file: File, **options: object) -> pandas.DataFrame:
    """Computes again the question that a .json file holds.

    options: any keywords of the model or the question. They replace those in the file.
    """
    for name in "exact", "certified", "symbolic":
        if options.get(name) is False:
            raise InvalidInputError(
                f"{name}: False cannot undo a saved promise; name another, or leave it out"
            )
    return _frames.of_answer(_jobs.run(["repeat", *_words.options(options), _words.path("file", file)]))


def plot(
    file: File | Iterable[File],
    *,
    plot: File | None = None,
    output: File | None = None,
    quantity: Names | None = None,
    against: str | None = None,
    divide_x: str | None = None,
    divide_y: str | None = None,
    log: bool = False,
    log_log: bool = False,
    label: str | None = None,
) -> None:
    """Draws the answer that a .json file holds, and computes nothing.

    file: that file, several of them for one pair of axes, or the file of a sweep.
    against, divide_x, divide_y: as for `summary`.
    plot, output: either names the figure, as .svg, .png or .pdf. The default is an .svg beside the file.
    quantity: draw the rows of these quantities.
    log, log_log, label: as for any question.
    """
    keywords = dict(locals())
    del keywords["file"]
    _jobs.run(["plot", *_words.options(keywords), *_paths("file", file)])
