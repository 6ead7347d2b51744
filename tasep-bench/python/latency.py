"""Times the start of the JVM, and small questions once it is warm. Needs the package to be installed."""
import statistics
import time

import tasep

RATES = ["1/2", "1/3", "1/4"]
began = time.perf_counter()
paper = tasep.ring(5, [0, 1, 2], RATES)
paper.probability(time=4, end=[0, 1, 2], current=1, exact=True)
print(f"the first answer, with the start of the JVM: {time.perf_counter() - began:.2f} s")

road = tasep.ring(12, "step:4", [0.9, 0.7, 0.5, 0.3])
questions = {
    "the paper's example": lambda: paper.probability(time=4, end=[0, 1, 2], current=1, exact=True),
    "the same, with its model": lambda: tasep.ring(5, [0, 1, 2], RATES).probability(
        time=4, end=[0, 1, 2], current=1
    ),
    "a tail at time 50": lambda: road.tail(time=50, particle=1, hops=15),
    "a density at time 5": lambda: road.density(time=5),
    "a velocity at time 20": lambda: road.velocity(time=20),
    "a stationary state": lambda: road.stationary(),
}
for name, ask in questions.items():
    millis = []
    for _ in range(55):
        began = time.perf_counter()
        ask()
        millis.append(1000 * (time.perf_counter() - began))
    print(f"{name}: median {statistics.median(millis[5:]):.1f} ms of 50, after 5 to warm up")
