package weft.surface;

/** The form that is fitted and taken out: the F-operation of ISO 25178-2. */
public enum Level {
  NONE(0),
  PLANE(1),
  POLY2(2),
  POLY3(3),
  POLY4(4),
  POLY5(5),
  POLY6(6),
  SPHERE(2),
  CYLINDER(2);

  private final int degree;

  Level(int degree) {
    this.degree = degree;
  }

  /** The total degree of the polynomial, or of the one that a round form starts from. */
  int degree() {
    return degree;
  }

  boolean isRound() {
    return this == SPHERE || this == CYLINDER;
  }
}
