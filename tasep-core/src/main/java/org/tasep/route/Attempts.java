package org.tasep.route;

import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Keeps what has been made in so many bytes. What has failed is tried again only with more. */
final class Attempts<T> {
  private final Predicate<T> succeeded;
  private @Nullable T last;
  private double lastBytes;

  Attempts(Predicate<T> succeeded) {
    this.succeeded = succeeded;
  }

  T within(double bytes, DoubleFunction<T> maker) {
    if (last == null || (!succeeded.test(last) && bytes > lastBytes)) {
      last = maker.apply(bytes);
      lastBytes = bytes;
    }
    return last;
  }
}
