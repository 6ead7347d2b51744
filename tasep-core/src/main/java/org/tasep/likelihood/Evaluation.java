package org.tasep.likelihood;

import java.util.List;
import org.tasep.arithmetic.Ball;

/**
 * The likelihood at one set of rates.
 *
 * @param log its natural logarithm
 * @param scores the derivative of that by each rate
 * @param hops for each rate, the mean number of hops given the snapshots, to rounding
 * @param turns for each move under hidden names, log2 of the chance of each turn given the earlier
 *     snapshots, to two digits
 */
public record Evaluation(Ball log, List<Ball> scores, double[] hops, List<double[]> turns) {}
