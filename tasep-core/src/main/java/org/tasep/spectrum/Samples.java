package org.tasep.spectrum;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.tasep.determinant.roots.ApproximateRoots;
import org.tasep.process.Work;

/** Remembers samples, and finds each new one from one that is near. It serves one thread. */
final class Samples {
  /** Only tunes: a sample this near in log |z| is a better start than the middle of the strip. */
  private static final double NEAR = 1;

  private static final double BYTES_PER_ROOT = 60;

  private final BetheRing ring;
  private final Map<Double, TreeMap<Double, Sample>> byArgument = new HashMap<>();
  private double bytes;

  Samples(BetheRing ring) {
    this.ring = ring;
  }

  Sample at(double logRadius, double argument) {
    Optional<Sample> near = nearest(logRadius, argument);
    if (near.isPresent() && near.get().place.real() == logRadius) {
      return near.get();
    }
    // Along an edge a root may have to pass a point at which it meets another.
    boolean inner = argument > 0 && argument < Math.PI;
    ApproximateRoots start =
        argument == ApproximateRoots.MIDDLE
            ? near.map(known -> known.roots)
                .orElseGet(() -> ApproximateRoots.of(ring.anchors, logRadius))
            : near.filter(known -> inner && Math.abs(known.place.real() - logRadius) < NEAR)
                .orElseGet(() -> at(logRadius, ApproximateRoots.MIDDLE))
                .roots;
    Sample sample = new Sample(ring, start, logRadius, argument);
    bytes += BYTES_PER_ROOT * ring.roots;
    if (bytes > Work.usableBytes() / 4) {
      byArgument.clear();
      bytes = 0;
    }
    byArgument.computeIfAbsent(argument, unused -> new TreeMap<>()).put(logRadius, sample);
    return sample;
  }

  private Optional<Sample> nearest(double logRadius, double argument) {
    TreeMap<Double, Sample> line = byArgument.getOrDefault(argument, new TreeMap<>());
    return Stream.of(line.floorEntry(logRadius), line.ceilingEntry(logRadius))
        .filter(Objects::nonNull)
        .min(Comparator.comparingDouble(entry -> Math.abs(entry.getKey() - logRadius)))
        .map(Map.Entry::getValue);
  }
}
