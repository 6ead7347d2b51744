package org.tasep.model;

/** The language in which a polynomial is written. */
public enum Syntax {
  /** {@code 3*v1**2*v2}, nested so that Python can parse any length. */
  PYTHON,
  /** {@code 3*v1^2*v2}. */
  MATHEMATICA,
  /** <code>3 v_{1}^{2} v_{2}</code>. */
  LATEX
}
