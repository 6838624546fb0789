package weft.io.common;

import java.util.OptionalDouble;
import weft.image.Scale;
import weft.image.Spacing;

/** Units of length, and spacings that files leave out or get wrong. */
public final class Lengths {
  public static final String MICROMETRE = "\u00b5m";

  private Lengths() {}

  /** The factor from one unit to another; 1 unless both are lengths. */
  public static double ratio(String from, String to) {
    OptionalDouble source = Scale.metres(from);
    OptionalDouble target = Scale.metres(to);
    return source.isPresent() && target.isPresent()
        ? source.getAsDouble() / target.getAsDouble()
        : 1;
  }

  /** A spacing in which whatever is zero or not a number counts as 1. */
  public static Spacing spacing(double x, double y, double z) {
    return new Spacing(usable(x), usable(y), usable(z));
  }

  private static double usable(double step) {
    return step != 0 && Double.isFinite(step) ? Math.abs(step) : 1;
  }
}
