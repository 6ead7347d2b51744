"""Draws relaxation.png, the tutorial's figure of relaxation times against the length of the ring."""
import math

import matplotlib.pyplot as pyplot

import tasep

LENGTHS = [40, 80, 160, 320, 640]
# The sites for each particle, and the rate of all particles but the slow one.
PHASES = {"condensed": (4, 0.8, "#d55e00"), "fluid": (2, 0.4, "#0072b2")}


def relaxation_time(length: int, spacing: int, rate: float, of: str) -> float:
    size = length // spacing
    ring = tasep.ring(length, f"flat:{size}", [rate] * (size - 1) + [0.3])
    return float(ring.relaxation(of=of, quantity="relaxation-time", digits=4)["value"][0])


def main() -> None:
    figure, axes = pyplot.subplots(figsize=(6, 4), layout="constrained")
    for phase, (spacing, rate, colour) in PHASES.items():
        for of, style in ("density", "s--"), ("gaps", "o-"):
            times = [relaxation_time(length, spacing, rate, of) for length in LENGTHS]
            slope = math.log2(times[-1] / times[-2])
            label = f"{phase}, {of}: slope {slope:.2f}"
            axes.loglog(LENGTHS, times, style, color=colour, markersize=4, label=label)
    axes.set(xlabel="sites", ylabel="relaxation time", ylim=(1, 1e8))
    axes.set_xticks(LENGTHS, map(str, LENGTHS))
    axes.set_xticks([], minor=True)
    axes.legend(frameon=False, fontsize="small", loc="upper left")
    figure.savefig("relaxation.png", dpi=200)


if __name__ == "__main__":
    main()
