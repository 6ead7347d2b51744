"""A model, with one method for each question of the command line."""
from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

import pandas

from . import _frames, _jobs, _words
from ._keywords import with_shared_keywords
from ._page import Page
from ._words import File, Names, Number, Numbers


@dataclass(frozen=True)
class Model:
    """Particles on a ring or a line, as `ring` and `line` make them. Threads may share one.

    length: the number of sites of the ring, or None for the line.
    start: the site of each particle, or "stationary:P".
    rates: the rate of each particle. For polynomials it is None, or "v".
    update: "backward", "parallel", "continuous" or "vicious".
    seed: the seed of samples, unless a question names another.
    redraw: whether each sampled run draws afresh. A drawn start or rates are then still text.
    """

    length: int | None
    start: tuple[int, ...] | str
    rates: tuple[Fraction, ...] | str | None
    update: str = "backward"
    seed: int | None = None
    redraw: bool = False

    def __post_init__(self) -> None:
        keywords = self._keywords()
        # A copy with more particles may keep a rate that all of them share.
        if isinstance(self.rates, tuple) and len(set(self.rates)) == 1:
            keywords["rates"] = self.rates[0]
        vars(self).update(vars(_model(keywords)))

    @with_shared_keywords
    def probability(
        self,
        *,
        time: Numbers,
        end: Numbers | None = None,
        hops: Numbers | None = None,
        current: int | None = None,
        bond: int | None = None,
        exact: bool = False,
        symbolic: bool = False,
        certified: bool = False,
        digits: int | None = None,
        within: Number | None = None,
        cutoff: Number | None = None,
        method: str | None = None,
        samples: int | None = None,
        seed: int | None = None,
        threads: int | None = None,
        accept_long_run: bool = False,
        estimate: bool = False,
        partial: bool = False,
        verbose: bool = False,
        format: str | None = None,
        output: File | None = None,
        plot: File | None = None,
        log: bool = False,
        log_log: bool = False,
        label: str | None = None,
        syntax: str | None = None,
    ) -> pandas.DataFrame:
        """Returns the probability of given sites or hops.

        end: these sites are the occupied ones.
        hops: in place of that, each particle has made exactly these hops.
        current: with `end`, the number of crossings of the bond.
        """
        return self._ask("probability", locals())

    @with_shared_keywords
    def tail(
        self,
        *,
        time: Numbers,
        particle: int | str | None = None,
        hops: Numbers | None = None,
        current: int | None = None,
        bond: int | None = None,
        other: int | str | None = None,
        other_hops: int | None = None,
        earlier: Number | None = None,
        since: Number | None = None,
        exact: bool = False,
        symbolic: bool = False,
        certified: bool = False,
        digits: int | None = None,
        within: Number | None = None,
        cutoff: Number | None = None,
        method: str | None = None,
        samples: int | None = None,
        seed: int | None = None,
        threads: int | None = None,
        accept_long_run: bool = False,
        estimate: bool = False,
        partial: bool = False,
        verbose: bool = False,
        format: str | None = None,
        output: File | None = None,
        plot: File | None = None,
        log: bool = False,
        log_log: bool = False,
        label: str | None = None,
        syntax: str | None = None,
    ) -> pandas.DataFrame:
        """Returns the probability of at least so many hops or crossings.

        hops: the least hops of `particle`, or without that keyword of each particle.
        current: in place of that, the least number of crossings of the bond.
        """
        return self._ask("tail", locals())

    @with_shared_keywords
    def distribution(
        self,
        *,
        of: str,
        time: Numbers | None = None,
        particle: int | str | None = None,
        hops: Numbers | None = None,
        current: int | None = None,
        bond: int | None = None,
        since: Number | None = None,
        exact: bool = False,
        symbolic: bool = False,
        certified: bool = False,
        digits: int | None = None,
        within: Number | None = None,
        cutoff: Number | None = None,
        method: str | None = None,
        samples: int | None = None,
        seed: int | None = None,
        threads: int | None = None,
        accept_long_run: bool = False,
        estimate: bool = False,
        partial: bool = False,
        verbose: bool = False,
        format: str | None = None,
        output: File | None = None,
        plot: File | None = None,
        log: bool = False,
        log_log: bool = False,
        label: str | None = None,
        syntax: str | None = None,
    ) -> pandas.DataFrame:
        """Returns a law, with its outcomes in the column "at".

        A row of the quantity "left-out" bounds the outcomes below the cutoff.

        of: "hops", "gap" or "jam" of `particle`; "current"; "configuration"; or "passage".
        hops, current: a passage is the time at which `particle` has made these hops, or at which the
            current reaches this. It takes no `time`.
        """
        return self._ask("distribution", locals())

    @with_shared_keywords
    def moments(
        self,
        *,
        of: str,
        time: Numbers | None = None,
        particle: int | str | None = None,
        hops: Numbers | None = None,
        current: int | None = None,
        bond: int | None = None,
        since: Number | None = None,
        quantity: Names | None = None,
        exact: bool = False,
        symbolic: bool = False,
        certified: bool = False,
        digits: int | None = None,
        within: Number | None = None,
        cutoff: Number | None = None,
        method: str | None = None,
        samples: int | None = None,
        seed: int | None = None,
        threads: int | None = None,
        accept_long_run: bool = False,
        estimate: bool = False,
        partial: bool = False,
        verbose: bool = False,
        format: str | None = None,
        output: File | None = None,
        plot: File | None = None,
        log: bool = False,
        log_log: bool = False,
        label: str | None = None,
        syntax: str | None = None,
    ) -> pandas.DataFrame:
        """Returns the rows "mean", "variance" and, unless the variance is 0, "skewness".

        of: "hops", "gap" or "jam" of `particle`; "current"; or "passage".
        hops, current: what a passage must reach, as for `distribution`.
        """
        return self._ask("moments", locals())

    @with_shared_keywords
    def covariance(
        self,
        *,
        time: Numbers,
        particle: int | str,
        other: int | str | None = None,
        earlier: Number | None = None,
        quantity: Names | None = None,
        exact: bool = False,
        symbolic: bool = False,
        certified: bool = False,
        digits: int | None = None,
        within: Number | None = None,
        cutoff: Number | None = None,
        method: str | None = None,
        samples: int | None = None,
        seed: int | None = None,
        threads: int | None = None,
        accept_long_run: bool = False,
        estimate: bool = False,
        partial: bool = False,
        verbose: bool = False,
        format: str | None = None,
        output: File | None = None,
        plot: File | None = None,
        log: bool = False,
        log_log: bool = False,
        label: str | None = None,
        syntax: str | None = None,
    ) -> pandas.DataFrame:
        """Returns the "covariance" and "correlation" of the hops of `particle` with those of `other`."""
        return self._ask("covariance", locals())

    @with_shared_keywords
    def velocity(
        self,
        *,
        time: Numbers,
        particle: int | str | None = None,
        exact: bool = False,
        symbolic: bool = False,
        certified: bool = False,
        digits: int | None = None,
        within: Number | None = None,
        cutoff: Number | None = None,
        method: str | None = None,
        samples: int | None = None,
        seed: int | None = None,
        threads: int | None = None,
        accept_long_run: bool = False,
        estimate: bool = False,
        partial: bool = False,
        verbose: bool = False,
        format: str | None = None,
        output: File | None = None,
        plot: File | None = None,
        log: bool = False,
        log_log: bool = False,
        label: str | None = None,
        syntax: str | None = None,
    ) -> pandas.DataFrame:
        """Returns the expected speed of `particle`, or its average over all particles."""
        return self._ask("velocity", locals())

    @with_shared_keywords
    def density(
        self,
        *,
        time: Numbers,
        exact: bool = False,
        symbolic: bool = False,
        certified: bool = False,
        digits: int | None = None,
        within: Number | None = None,
        cutoff: Number | None = None,
        method: str | None = None,
        samples: int | None = None,
        seed: int | None = None,
        threads: int | None = None,
        accept_long_run: bool = False,
        estimate: bool = False,
        partial: bool = False,
        verbose: bool = False,
        format: str | None = None,
        output: File | None = None,
        plot: File | None = None,
        log: bool = False,
        log_log: bool = False,
        label: str | None = None,
        syntax: str | None = None,
    ) -> pandas.DataFrame:
        """Returns the probability that each site is occupied. The column "at" is the site."""
        return self._ask("density", locals())

    @with_shared_keywords
    def gaps(
        self,
        *,
        time: Numbers,
        exact: bool = False,
        symbolic: bool = False,
        certified: bool = False,
        digits: int | None = None,
        within: Number | None = None,
        cutoff: Number | None = None,
        method: str | None = None,
        samples: int | None = None,
        seed: int | None = None,
        threads: int | None = None,
        accept_long_run: bool = False,
        estimate: bool = False,
        partial: bool = False,
        verbose: bool = False,
        format: str | None = None,
        output: File | None = None,
        plot: File | None = None,
        log: bool = False,
        log_log: bool = False,
        label: str | None = None,
        syntax: str | None = None,
    ) -> pandas.DataFrame:
        """Returns the mean number of empty sites ahead of each particle. The column "at" is the particle."""
        return self._ask("gaps", locals())

    @with_shared_keywords
    def stationary(
        self,
        *,
        quantity: Names | None = None,
        exact: bool = False,
        symbolic: bool = False,
        certified: bool = False,
        digits: int | None = None,
        within: Number | None = None,
        cutoff: Number | None = None,
        method: str | None = None,
        samples: int | None = None,
        seed: int | None = None,
        threads: int | None = None,
        accept_long_run: bool = False,
        estimate: bool = False,
        partial: bool = False,
        verbose: bool = False,
        format: str | None = None,
        output: File | None = None,
        plot: File | None = None,
        log: bool = False,
        log_log: bool = False,
        label: str | None = None,
        syntax: str | None = None,
    ) -> pandas.DataFrame:
        """Returns the steady state of a ring.

        Its rows are "velocity", "current", "large-ring-velocity", "critical-density" and each "mean-gap".
        """
        return self._ask("stationary", locals())

    @with_shared_keywords
    def cumulants(
        self,
        *,
        order: int | None = None,
        quantity: Names | None = None,
        exact: bool = False,
        symbolic: bool = False,
        certified: bool = False,
        digits: int | None = None,
        within: Number | None = None,
        cutoff: Number | None = None,
        method: str | None = None,
        samples: int | None = None,
        seed: int | None = None,
        threads: int | None = None,
        accept_long_run: bool = False,
        estimate: bool = False,
        partial: bool = False,
        verbose: bool = False,
        format: str | None = None,
        output: File | None = None,
        plot: File | None = None,
        log: bool = False,
        log_log: bool = False,
        label: str | None = None,
        syntax: str | None = None,
    ) -> pandas.DataFrame:
        """Returns the cumulants of the hops of all particles on a ring, per unit of time at long times.

        The column "at" is the order of a "cumulant". The row "diffusion" is the rate at which the
        variance of one particle's hops grows.

        order: the highest order. The default is 4.
        """
        return self._ask("cumulants", locals())

    @with_shared_keywords
    def large_deviations(
        self,
        *,
        tilt: Numbers,
        quantity: Names | None = None,
        exact: bool = False,
        symbolic: bool = False,
        certified: bool = False,
        digits: int | None = None,
        within: Number | None = None,
        cutoff: Number | None = None,
        method: str | None = None,
        samples: int | None = None,
        seed: int | None = None,
        threads: int | None = None,
        accept_long_run: bool = False,
        estimate: bool = False,
        partial: bool = False,
        verbose: bool = False,
        format: str | None = None,
        output: File | None = None,
        plot: File | None = None,
        log: bool = False,
        log_log: bool = False,
        label: str | None = None,
        syntax: str | None = None,
    ) -> pandas.DataFrame:
        """Returns the "growth", "hop-rate" and "rate-function" of the hops of all particles on a ring.

        tilt: each tilt weights a hop by exp(tilt), and stands in the column "at".
        """
        return self._ask("large-deviations", locals())

    @with_shared_keywords
    def relaxation(
        self,
        *,
        of: str | None = None,
        modes: int | None = None,
        quantity: Names | None = None,
        exact: bool = False,
        symbolic: bool = False,
        certified: bool = False,
        digits: int | None = None,
        within: Number | None = None,
        cutoff: Number | None = None,
        method: str | None = None,
        samples: int | None = None,
        seed: int | None = None,
        threads: int | None = None,
        accept_long_run: bool = False,
        estimate: bool = False,
        partial: bool = False,
        verbose: bool = False,
        format: str | None = None,
        output: File | None = None,
        plot: File | None = None,
        log: bool = False,
        log_log: bool = False,
        label: str | None = None,
        syntax: str | None = None,
    ) -> pandas.DataFrame:
        """Returns the "decay-rate" and "frequency" of a ring's slowest modes, and its "relaxation-time".

        of: "gaps" (the default), "density" or "positions".
        modes: how many. The default is 1, and the column "at" numbers them.
        """
        return self._ask("relaxation", locals())

    @with_shared_keywords
    def trajectory(
        self,
        *,
        time: Numbers,
        runs: int | None = None,
        laps: bool = False,
        seed: int | None = None,
        threads: int | None = None,
        format: str | None = None,
        output: File | None = None,
        plot: File | None = None,
        label: str | None = None,
    ) -> pandas.DataFrame:
        """Returns sampled runs, up to a time or at several. The value is the site of particle "at"."""
        return self._ask("trajectory", locals())

    @with_shared_keywords
    def report(
        self,
        *,
        time: Numbers,
        particle: int | str | None = None,
        exact: bool = False,
        certified: bool = False,
        digits: int | None = None,
        method: str | None = None,
        samples: int | None = None,
        seed: int | None = None,
        threads: int | None = None,
        accept_long_run: bool = False,
        verbose: bool = False,
        output: File | None = None,
        label: str | None = None,
    ) -> Page:
        """Returns one HTML page of figures, with the jam behind `particle` or else behind the slowest."""
        return Page(self._run("report", locals()))

    def _ask(self, command: str, keywords: Mapping[str, object]) -> pandas.DataFrame:
        return _frames.of_answer(self._run(command, keywords))

    def _run(self, command: str, keywords: Mapping[str, object]) -> str:
        given = {name: value for name, value in keywords.items() if name != "self" and value is not None}
        return _jobs.run([command, *_words.options(self._keywords() | given)])

    def _keywords(self) -> dict[str, object]:
        keywords = dict(vars(self))
        return {"ring": keywords.pop("length"), "line": self.length is None, **keywords}


@with_shared_keywords
def ring(
    length: int,
    start: Numbers | None = None,
    rates: Numbers | None = None,
    *,
    particles: File | None = None,
    site_column: str | int | None = None,
    rate_column: str | int | None = None,
    update: str | None = None,
    seed: int | None = None,
    redraw: bool = False,
) -> Model:
    """Returns particles on a ring with the sites 0 to length - 1.

    Any file is read and any sites and rates are drawn now, so all questions are about one model.
    """
    keywords = dict(locals())
    keywords["ring"] = keywords.pop("length")
    return _model(keywords)


@with_shared_keywords
def line(
    start: Numbers | None = None,
    rates: Numbers | None = None,
    *,
    particles: File | None = None,
    site_column: str | int | None = None,
    rate_column: str | int | None = None,
    update: str | None = None,
    seed: int | None = None,
    redraw: bool = False,
) -> Model:
    """Returns particles on the line of all integers.

    Any file is read and any rates are drawn now, so all questions are about one model.
    """
    return _model({**locals(), "line": True})


def _model(keywords: Mapping[str, object]) -> Model:
    words = ["density", *_words.options(keywords)]
    model = json.loads(_jobs.spell_out(words))["model"]
    start, rates = model["start"], model.get("rates")
    # The constructor would check it all again.
    checked = object.__new__(Model)
    vars(checked).update(
        length=int(model["ring"]) if "ring" in model else None,
        start=start if isinstance(start, str) else tuple(map(int, start)),
        rates=None
        if rates is None
        else "v"
        if rates[0].strip().lower() == "v"
        else rates
        if isinstance(rates, str)
        else tuple(map(Fraction, rates)),
        update=model["update"],
        seed=int(model["seed"]) if "seed" in model else None,
        redraw="redraw" in model,
    )
    return checked
