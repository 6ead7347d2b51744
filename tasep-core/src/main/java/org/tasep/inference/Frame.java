package org.tasep.inference;

import java.util.function.IntFunction;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * One observed snapshot.
 *
 * @param sites the site of each particle, in their order; without names, in increasing order
 * @param place says where the site with an index was read, such as "line 12"
 */
public record Frame(BigFraction time, long[] sites, IntFunction<String> place) {}
