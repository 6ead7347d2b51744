package org.tasep.process;

import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.tasep.arithmetic.Ball;

/**
 * What a table costs for some groups of sums, and the way to make it.
 *
 * @param run hands over each group's values and index as soon as it has them, from any thread. It
 *     leaves out the groups that it turns out not to serve.
 */
public record Offer(Cost cost, Consumer<ObjIntConsumer<Solution<Ball>>> run) {}
