package org.tasep.route;

import org.tasep.model.Method;

/**
 * The ways to an answer, in the order in which they bid. This is the table of docs/architecture.md,
 * "The router".
 */
public enum Way {
  EXACT_FORMULA("an exact closed form", Method.AUTO, true),
  FORMULA("a closed form", Method.AUTO, false),
  CHAIN("the master equation", Method.MASTER, false),
  RECURRENCE("the recurrence", Method.RECURRENCE, false),
  RING_TABLES("the table of determinants", Method.DETERMINANT, false),
  DETERMINANT("the determinant in floating point", Method.DETERMINANT, false),
  HOP_CHAIN("the master equation of the hops", Method.MASTER, false),
  EXACT_DETERMINANT("the exact determinant", Method.DETERMINANT, true),
  EXACT_MASTER("the exact master equation", Method.MASTER, true);

  /** What to call it in a sentence. */
  final String title;

  /** The method under which users can ask for it. */
  final Method method;

  /** Whether it gives fractions or polynomials, and not digits. */
  final boolean isExact;

  Way(String title, Method method, boolean isExact) {
    this.title = title;
    this.method = method;
    this.isExact = isExact;
  }

  /**
   * Returns its bid. Planning takes a small share of the cost to beat, so a way that cannot beat it
   * may decline early.
   */
  Bid bid(Task task, double toBeat) {
    return switch (this) {
      case EXACT_FORMULA -> ClosedForms.bid(task, true);
      case FORMULA -> ClosedForms.bid(task, false);
      case CHAIN -> ChainBids.inDigits(task);
      case RECURRENCE -> TableBids.recurrence(task);
      case RING_TABLES -> TableBids.onRing(task);
      case DETERMINANT -> QueryBids.determinant(task, toBeat);
      case HOP_CHAIN -> QueryBids.hopChain(task, toBeat);
      case EXACT_DETERMINANT -> QueryBids.exactDeterminant(task, toBeat);
      case EXACT_MASTER ->
          ChainBids.inFractions(task).orElseGet(() -> QueryBids.exactMaster(task, toBeat));
    };
  }
}
