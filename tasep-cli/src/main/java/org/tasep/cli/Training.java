package org.tasep.cli;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.tasep.cli.output.Terminal;

/** Asks a few small questions, so that the launcher can archive the classes which they load. */
final class Training {
  private static final String MODEL = " --ring 16 --start flat:8 --rates 0.8x7,0.3 --time 60";

  private static final String SNAPSHOTS = "time,a,b\n0,0,2\n1,1,2\n2,1,4\n3,2,0\n4,2,0\n5,3,1\n";

  private Training() {}

  static void run() {
    Cli cli = new Cli(Terminal.system());
    System.setIn(new ByteArrayInputStream(SNAPSHOTS.getBytes(StandardCharsets.UTF_8)));
    for (String line :
        List.of(
            "probability --ring 5 --start 0,1,2 --rates 1/2,1/3,1/4 --time 4 --end 0,1,2 --current 1 --exact --method determinant",
            "probability --ring 5 --start 0,1,2 --time 4 --end 0,1,2 --symbolic --format csv",
            "probability --ring 3 --start 0,1 --rates 0.5 --time 1 --hops 0,1",
            "probability --end 0..7 --update continuous" + MODEL,
            "tail --particle 1 --hops 20 --exact --format json" + MODEL,
            "tail --ring 40 --start flat:20 --rates 0.8x19,0.3 --time 60 --particle 1 --hops 25 --exact",
            "tail --particle 1 --hops 20 --certified --update parallel" + MODEL,
            "tail --ring 40 --start flat:20 --rates 0.8x19,0.3 --time 200 --particle 1 --hops 70 --certified",
            "tail --particle 1 --hops 20 --method sample --seed 1" + MODEL,
            "distribution --of hops --particle 1" + MODEL,
            "velocity --line --start flat:40 --rates 0.8 --time 0..80:20",
            "moments --of jam --particle 30 --line --start flat:30 --rates 0.8x29,0.3 --time 60",
            "moments --of jam --particle 8" + MODEL,
            "fit --data - --ring 5 --update continuous --format json",
            "stationary" + MODEL)) {
      cli.run(List.of(line.split(" ", -1)));
    }
  }
}
