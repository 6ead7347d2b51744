"""Compares the slowest modes of random small rings with dense diagonalisation.

usage, with the tasep package installed: modes.py [RINGS [FIRST_SEED]]
"""
import itertools
import logging
import random
import sys
from collections import Counter

import numpy

import tasep

MOST_STATES = 400
MODES = 5


def steps(sites, rates, length, update):
    """Yields where the particles can be after one step, or in continuous time after one hop."""
    if update == "continuous":
        for i, rate in enumerate(rates):
            if (sites[i] + 1) % length not in sites:
                yield tuple((x + (k == i)) % length for k, x in enumerate(sites)), rate
                yield sites, -rate
        return
    for tries in itertools.product((False, True), repeat=len(sites)):
        now, waiting = list(sites), {i for i, tried in enumerate(tries) if tried}
        for _ in sites if update == "backward" else "1":
            for i in [i for i in waiting if (now[i] + 1) % length not in now]:
                now[i] = (now[i] + 1) % length
                waiting.remove(i)
        yield tuple(now), numpy.prod([v if tried else 1 - v for v, tried in zip(rates, tries)])


def matrix(length, rates, update, of):
    def name(sites):
        if of == "gaps":
            return tuple((x - sites[0]) % length for x in sites)
        return frozenset(zip(sites, rates)) if of == "density" else sites

    shapes = itertools.combinations(range(1, length), len(rates) - 1)
    placed = (tuple((x + shift) % length for x in (0, *rest)) for rest in shapes for shift in range(length))
    states = {name(sites): sites for sites in placed}
    if len(states) > MOST_STATES:
        return None
    index = {state: k for k, state in enumerate(states)}
    entries = numpy.zeros((len(index), len(index)))
    for state, sites in states.items():
        for after, weight in steps(sites, rates, length, update):
            entries[index[state], index[name(after)]] += weight
    return entries


def stationary(entries):
    """Grassmann, Taksar and Heyman's elimination, which never subtracts."""
    rest, law = entries.copy(), numpy.ones(len(entries))
    for k in reversed(range(1, len(rest))):
        rest[:k, k] /= rest[k, :k].sum()
        rest[:k, :k] += numpy.outer(rest[:k, k], rest[k, :k])
    for k in range(1, len(rest)):
        law[k] = law[:k] @ rest[:k, k]
    return law


def draw(seed):
    rng = random.Random(seed)
    size, update = rng.randint(1, 5), rng.choice(["backward", "parallel", "continuous"])
    pool = [rng.randint(1, 999) / 1000 for _ in range(rng.choice([1, 2, size]))]
    pool = rng.choice([pool, pool, pool, [0.25, 0.5, 0.75], [0.001, 0.5, 0.999], [*pool, 1], [*pool, 0]])
    rates = [rng.choice(pool) for _ in range(size)]
    return size + rng.randint(1, 7), rates, update, rng.choice(["gaps", "density", "positions"])


def compare(length, rates, update, of):
    entries = matrix(length, rates, update, of)
    if entries is None or len(entries) < 2 or set(rates) <= {0} or set(rates) == {1}:
        return "passed over"
    if 0 < min(rates) and (update == "continuous" or max(rates) < 1):
        # Unscaled, the eigenvalues of this matrix can lose all their digits.
        root = numpy.sqrt(stationary(entries))
        entries = entries * root[:, None] / root[None, :]
    truths = numpy.linalg.eigvals(entries).astype(complex)
    truths = truths[abs(truths - (update != "continuous")) > 1e-11]
    try:
        rows = tasep.ring(length, f"flat:{len(rates)}", rates, update=update).relaxation(of=of, modes=MODES)
    except tasep.LimitError as refusal:
        print("  ", refusal)
        return "refused"
    found = -rows.value[:-1:2].to_numpy() + 1j * rows.value[1::2].to_numpy()
    found = found if update == "continuous" else numpy.exp(found)
    truths = truths.real + 1j * abs(truths.imag)
    height = numpy.real if update == "continuous" else abs
    floor = height(found[-1]) if len(found) == MODES else -numpy.inf if update == "continuous" else 0
    # Doubles split a merged eigenvalue, so one with close neighbours is known less well.
    apart = abs(truths[:, None] - truths[None, :])
    doubts = numpy.where(((apart < 2e-2) & (apart > 1e-12)).any(axis=1), 1e-2, 1e-7)
    misses = abs(truths[:, None] - found[None, :]) / doubts[:, None]
    if (misses.min(axis=0, initial=9) > 1).any():
        return "WRONG"
    return "MISSED" if (misses[height(truths) > floor + doubts].min(axis=1, initial=9) > 1).any() else "right"


def main():
    rings, first = [int(word) for word in sys.argv[1:]] + [2000, 0][len(sys.argv) - 1 :]  # noqa: E203
    logging.disable()
    counts = Counter()
    for seed in itertools.count(first):
        outcome = compare(*draw(seed))
        counts[outcome] += 1
        if outcome not in ("right", "passed over"):
            print(seed, *draw(seed), outcome, flush=True)
        if counts.total() - counts["passed over"] == rings:
            break
    print(dict(counts))
    sys.exit(counts["WRONG"] + counts["MISSED"] > 0)


if __name__ == "__main__":
    main()
