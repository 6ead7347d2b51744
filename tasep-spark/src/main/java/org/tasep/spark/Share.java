package org.tasep.spark;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.spark.broadcast.Broadcast;
import org.tasep.cli.sweep.Sweep;
import scala.runtime.AbstractFunction1;

/** The task of an executor: it computes the runs of one partition. */
final class Share extends AbstractFunction1<scala.collection.Iterator<int[]>, Share.Done>
    implements Serializable {
  private static final long serialVersionUID = 1;

  private final Broadcast<Sweep> sweep;

  /** The runs of a task, and whether its JVM has the vector kernels. */
  record Done(Sweep.Outcome[] outcomes, boolean vectorised) implements Serializable {}

  Share(Broadcast<Sweep> sweep) {
    this.sweep = sweep;
  }

  @Override
  public Done apply(scala.collection.Iterator<int[]> partition) {

    Sweep.Outcome[] outcomes =
        Arrays.stream(partition.next())
            .mapToObj(run -> sweep.value().compute(run, 1))
            .toArray(Sweep.Outcome[]::new);
    return new Done(outcomes, ModuleLayer.boot().findModule(SparkRunner.VECTOR_MODULE).isPresent());
  }
}
