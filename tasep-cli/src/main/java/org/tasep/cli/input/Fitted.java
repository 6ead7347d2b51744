package org.tasep.cli.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Ids;
import org.tasep.cli.options.Lists;
import org.tasep.cli.options.Option;
import org.tasep.cli.options.Origin;

/**
 * The model that a fit leaves, by the particles of its data.
 *
 * @param sites those of the last snapshot
 * @param rates none, if one of them is infinite or unknown
 */
public record Fitted(String update, List<String> ids, List<String> sites, List<String> rates) {
  /** The field of the JSON that holds it. */
  public static final String FIELD = "fitted";

  static Fitted of(Json saved) {
    return new Fitted(
        saved.get("update").text(),
        texts(saved.get("ids")),
        texts(saved.get("sites")),
        texts(saved.get("rates")));
  }

  private static List<String> texts(Json array) {
    return array.items().stream().map(Json::text).toList();
  }

  /**
   * Puts this model into the options of the fit. A start lists its sites in rising order, so on a
   * ring the particles may be counted from another one.
   */
  Arguments into(Arguments fit, Origin origin) {
    List<Long> numbers = sites.stream().map(site -> Lists.whole(Option.START, site)).toList();
    int first = numbers.isEmpty() ? 0 : numbers.indexOf(Collections.min(numbers));
    Arguments model =
        fit.without(Option.DIGITS)
            .with(Option.UPDATE, update, origin)
            .with(Option.IDS, Ids.format(from(first, ids)), origin)
            .with(
                Option.START,
                Lists.unambiguous(Option.START, String.join(",", from(first, sites))),
                origin);
    return rates.isEmpty()
        ? model
        : model.with(Option.RATES, String.join(",", from(first, rates)), origin);
  }

  private static List<String> from(int first, List<String> items) {
    List<String> turned = new ArrayList<>(items);
    Collections.rotate(turned, -first);
    return turned;
  }
}
