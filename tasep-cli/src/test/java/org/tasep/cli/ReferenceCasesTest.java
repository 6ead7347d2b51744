package org.tasep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tasep.model.Guarantee;
import org.tasep.model.Numbers;

/** Questions whose answers were computed independently. Each case names its source. */
class ReferenceCasesTest {
  static List<JsonNode> cases() throws IOException {
    try (InputStream in = ReferenceCasesTest.class.getResourceAsStream("cases.jsonl")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().map(Run::parse).toList();
    }
  }

  @ParameterizedTest(name = "case {index}")
  @MethodSource("cases")
  void holds(JsonNode reference) {
    String arguments = reference.get("args").asText();
    Run run = Run.of(arguments + " --format json");
    if (reference.has("exit")) {
      assertThat(reference.get("exit")).map(JsonNode::asInt).as(arguments).contains(run.status());
      assertThat(run.err().toLowerCase(Locale.ROOT))
          .hasLineCount(1)
          .contains(reference.get("mentions").asText());
      return;
    }
    List<JsonNode> rows = new ArrayList<>();
    run.json().get("results").forEach(rows::add);
    for (JsonNode want : reference.get("rows")) {
      List<JsonNode> matches =
          rows.stream()
              .filter(
                  row ->
                      Stream.of("time", "at", "quantity")
                          .allMatch(
                              key ->
                                  !want.has(key)
                                      || want.get(key).asText().equals(row.path(key).asText())))
              .toList();
      assertThat(matches).as(arguments).hasSize(1);
      assertThat(guarantee(matches.get(0)))
          .as(arguments)
          .isGreaterThanOrEqualTo(guarantee(reference));
      compare(reference, want, matches.get(0), arguments);
    }
  }

  private static void compare(JsonNode reference, JsonNode want, JsonNode got, String arguments) {
    if (want.has("point")) {
      BigFraction value =
          new Python(
                  got.get("polynomial").asText(),
                  name -> Numbers.parse(name, want.get("point").get(name).asText()))
              .sum();
      assertThat(value).as(arguments).isEqualTo(BigFraction.parse(want.get("fraction").asText()));
      return;
    }
    if (got.has("fraction") && want.has("fraction")) {
      assertThat(got.get("fraction")).as(arguments).isEqualTo(want.get("fraction"));
    }
    BigDecimal truth = new BigDecimal(want.get("value").asText());
    BigDecimal miss = new BigDecimal(got.get("value").asText()).subtract(truth).abs();
    BigDecimal tolerance = truth.abs().scaleByPowerOfTen(1 - reference.path("digits").asInt(15));
    BigDecimal error = got.has("error") ? new BigDecimal(got.get("error").asText()) : tolerance;
    boolean sampled = reference.has("widest");
    assertThat(error)
        .as(arguments)
        .isLessThanOrEqualTo(
            sampled ? new BigDecimal(reference.get("widest").asText()) : tolerance);
    assertThat(miss).as(arguments).isLessThanOrEqualTo(error.add(sampled ? error : truth.ulp()));
  }

  private static Guarantee guarantee(JsonNode node) {
    return Guarantee.valueOf(node.get("guarantee").asText().toUpperCase(Locale.ROOT));
  }

  /** Evaluates the Python that polynomials are written in. */
  private static final class Python {
    private final Deque<String> tokens = new ArrayDeque<>();
    private final Function<String, BigFraction> variables;

    Python(String text, Function<String, BigFraction> variables) {
      Pattern.compile("\\*\\*|\\w+|\\S")
          .matcher(text)
          .results()
          .forEach(token -> tokens.add(token.group()));
      this.variables = variables;
    }

    BigFraction sum() {
      BigFraction sum = BigFraction.ZERO;
      do {
        int sign = takes("-") ? -1 : 1;
        BigFraction product = power();
        while (takes("*")) {
          product = product.multiply(power());
        }
        sum = sum.add(product.multiply(sign));
      } while (takes("+") || "-".equals(tokens.peek()));
      return sum;
    }

    private BigFraction power() {
      String token = tokens.poll();
      BigFraction base =
          token.equals("(")
              ? sum()
              : token.startsWith("v") ? variables.apply(token) : BigFraction.parse(token);
      assertThat(!token.equals("(") || takes(")")).isTrue();
      return takes("**") ? base.pow(Integer.parseInt(tokens.poll())) : base;
    }

    private boolean takes(String token) {
      return token.equals(tokens.peek()) && tokens.poll() != null;
    }
  }
}
