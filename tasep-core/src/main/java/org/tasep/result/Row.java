package org.tasep.result;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.StringJoiner;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.Quotient;
import org.tasep.arithmetic.SparsePolynomial;
import org.tasep.model.Enclosure;
import org.tasep.model.Guarantee;
import org.tasep.model.Numbers;
import org.tasep.model.Polynomial;
import org.tasep.model.Result;

/** The one implementation of {@link Result}. */
public final class Row implements Result {
  private final Label label;
  private final @Nullable Decimal number;
  private final @Nullable Quotient fraction;
  private final @Nullable Polynomial polynomial;

  private Row(
      Label label,
      @Nullable Decimal number,
      @Nullable Quotient fraction,
      @Nullable Polynomial polynomial) {
    this.label = label;
    this.number = number;
    this.fraction = fraction;
    this.polynomial = polynomial;
  }

  public static Row exact(Label label, Quotient value, int digits) {
    Quotient reduced = value.reduced();
    return new Row(label, Decimal.of(reduced, digits), reduced, null);
  }

  /** Returns a row for a ball that is accurate enough. A whole number with no radius is exact. */
  public static Row enclosed(Label label, Ball value, int digits, Guarantee guarantee) {
    boolean whole =
        value.log2Radius() == Log2.ZERO
            && Math.abs(value.log2Mid()) < 50
            && value.exponent() + value.mantissa().getLowestSetBit() >= 0;
    return whole || value.isZero()
        ? exact(label, Quotient.of(BigFraction.of((long) value.doubleValue())), digits)
        : new Row(label, Decimal.of(value, digits, guarantee), null, null);
  }

  /** Returns a row whose value is an upper bound. */
  public static Row bound(Label label, Ball value, Guarantee guarantee) {
    return new Row(label, Decimal.above(value, guarantee), null, null);
  }

  /** Returns {@link #enclosed}, or 0 with a bound for a ball that cannot be told from zero. */
  public static Row orNearZero(Label label, Ball value, int digits, Guarantee guarantee) {
    if (value.sign() != 0 || value.isZero()) {
      return enclosed(label, value, digits, guarantee);
    }
    Decimal bound = Decimal.above(Ball.ONE.shift((long) Math.ceil(value.log2Upper())), guarantee);
    return new Row(label, new Decimal(BigDecimal.ZERO, bound.error(), guarantee), null, null);
  }

  public static Row sampled(Label label, double estimate, double halfWidth) {
    return new Row(label, Decimal.sampled(estimate, halfWidth), null, null);
  }

  /** Returns the value of a row under another label. */
  public static Row relabelled(Label label, Result result) {
    Row row = (Row) result;
    return new Row(label, row.number, row.fraction, row.polynomial);
  }

  public static Row symbolic(Label label, SparsePolynomial value, List<String> variables) {
    return new Row(label, null, null, new NamedPolynomial(value, variables));
  }

  public Label label() {
    return label;
  }

  @Override
  public Optional<BigFraction> time() {
    return Optional.ofNullable(label.time());
  }

  @Override
  public OptionalLong at() {
    return label.at();
  }

  @Override
  public Optional<BigFraction> tilt() {
    return Optional.ofNullable(label.tilt());
  }

  @Override
  public List<Long> sites() {
    return label.sites();
  }

  @Override
  public Optional<String> quantity() {
    return Optional.ofNullable(label.quantity());
  }

  @Override
  public Guarantee guarantee() {
    return number == null ? Guarantee.EXACT : number.guarantee();
  }

  @Override
  public Optional<Enclosure> number() {
    return Optional.ofNullable(number);
  }

  @Override
  public Optional<BigFraction> fraction() {
    return Optional.ofNullable(fraction)
        .map(value -> BigFraction.of(value.numerator(), value.denominator()));
  }

  @Override
  public Optional<String> fractionText() {
    if (fraction == null) {
      return Optional.empty();
    }
    String top = fraction.numerator().toString();
    return Optional.of(
        fraction.denominator().equals(BigInteger.ONE) ? top : top + "/" + fraction.denominator());
  }

  @Override
  public Optional<Polynomial> polynomial() {
    return Optional.ofNullable(polynomial);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ");
    time().ifPresent(time -> text.add("time " + Numbers.format(time)));
    label.particle().ifPresent(particle -> text.add("particle " + particle));
    quantity().ifPresent(text::add);
    at().ifPresent(at -> text.add("at " + at));
    tilt().ifPresent(tilt -> text.add("tilt " + Numbers.format(tilt)));
    if (!sites().isEmpty()) {
      text.add("sites " + sites());
    }
    return text + ": " + (number == null ? polynomial : number) + " (" + guarantee() + ")";
  }
}
