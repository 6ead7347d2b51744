package org.tasep.observable;

/** The rough centre and width of a law. It steers the work, and enters no result. */
public record Spread(double mean, double deviation) {}
