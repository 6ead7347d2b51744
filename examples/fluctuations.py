"""Draws variance.png and tracy-widom.png, the figures of the manual's page on fluctuations."""
import matplotlib.pyplot as pyplot
import numpy
from scipy.special import airy

import tasep


def tracy_widom(beta: int, s: float) -> float:
    """Returns F1(s) or F2(s), as a Fredholm determinant on Gauss's nodes from 0 to 16.

    With the kernel B(x, y) = Ai(x + y + s), F1 is det(1 - B) and F2 is det(1 - B^2).
    """
    nodes, weights = numpy.polynomial.legendre.leggauss(60)
    x, root = 8 * (nodes + 1), numpy.sqrt(8 * weights)
    kernel = root[:, None] * airy(x[:, None] + x + s)[0] * root
    return float(numpy.linalg.det(numpy.eye(len(x)) - numpy.linalg.matrix_power(kernel, beta)))


def standardised(x: numpy.ndarray, mass: numpy.ndarray) -> tuple[numpy.ndarray, numpy.ndarray, float]:
    """Returns a law on an even grid as a density of mean 0 and variance 1, and its skewness."""
    centred = x - mass @ x
    z = centred / numpy.sqrt(mass @ centred**2)
    return z, mass / abs(z[1] - z[0]), float(mass @ z**3)


def draw_variance() -> None:
    figure, axes = pyplot.subplots(figsize=(6, 4), layout="constrained")
    late = numpy.array([100, 100000])
    for length, colour in (16, "#009e73"), (40, "#d55e00"), (100, "#0072b2"):
        ring = tasep.ring(length, f"flat:{length // 2}", 0.5)
        rows = ring.moments(of="hops", particle=1, time="1..100000:log16", quantity="variance", digits=4)
        diffusion = ring.cumulants(order=2, quantity="diffusion")["value"][0]
        axes.loglog(rows["time"], rows["value"], "o", color=colour, markersize=4, label=f"{length} sites")
        axes.loglog(late, diffusion * late, color=colour, linewidth=0.8)
        assert abs(rows["value"].iloc[-1] / (diffusion * late[1]) - 1) < 0.01
    early = numpy.array([1, 3000])
    axes.loglog(
        early,
        rows["value"][6] * (early / rows["time"][6]) ** (2 / 3),
        "k--",
        linewidth=0.8,
        label="$T^{2/3}$",
    )
    axes.plot([], [], "k", linewidth=0.8, label="diffusion $\\times\\ T$")
    axes.set(
        xlabel="time $T$", ylabel="variance of the hops", title="Half-filled rings, flat start, rate 1/2"
    )
    axes.legend()
    figure.savefig("variance.png", dpi=200)


def draw_laws() -> None:
    figure, panels = pyplot.subplots(1, 2, figsize=(8, 3.8), sharey=True, layout="constrained")
    edges = numpy.linspace(-9, 9, 721)
    for axes, beta, start, share in (panels[0], 2, "step", 0.175), (panels[1], 1, "flat", 0.5):
        # The law of Tracy and Widom is that of the lag, so the hops follow its mirror image.
        mass = numpy.diff([tracy_widom(beta, s) for s in edges])
        z, density, limit = standardised(-(edges[1:] + edges[:-1]) / 2, mass)
        axes.semilogy(z, density, "k", linewidth=1, label=f"Tracy–Widom, $\\beta = {beta}$")
        axes.semilogy(
            z, numpy.exp(-(z**2) / 2) / numpy.sqrt(2 * numpy.pi), "k:", linewidth=1, label="Gauss"
        )
        distances = []
        for time, colour in (40, "#009e73"), (200, "#d55e00"), (2000, "#0072b2"):
            queue = tasep.line(f"{start}:{round(share * time)}", 0.5)
            law = queue.distribution(of="hops", particle=1, time=time, digits=6).dropna(subset="at")
            z, density, skewness = standardised(law["at"].to_numpy(), law["value"].to_numpy())
            axes.semilogy(z, density, "o", color=colour, markersize=3, label=f"$T = {time}$")
            distances.append(abs(skewness - limit))
            print(f"{start}, T = {time}: skewness {skewness:.4f}, limit {limit:.4f}")
        assert distances == sorted(distances, reverse=True) and distances[-1] < 0.02
        axes.set(
            xlim=(-7, 6),
            ylim=(1e-8, 1),
            xlabel="hops, in deviations from the mean",
            title=f"{start.title()} start",
        )
        axes.legend(loc="lower center", fontsize=8)
    panels[0].set_ylabel("probability density")
    figure.savefig("tracy-widom.png", dpi=200)


draw_variance()
draw_laws()
