package weft.method.repair;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * What the user asked for.
 *
 * @param auto whether all kinds are sought
 * @param named the kinds that are said to be there, which get the benefit of the doubt
 * @param angle that of the streaks, if it is given
 */
record Wanted(boolean auto, Set<Defect> named, OptionalDouble angle) {
  static final String AUTO = "auto";
  static final Wanted ALL = new Wanted(true, Set.of(), OptionalDouble.empty());

  /** Reads a value such as "spikes+lines"; empty if a word is unknown. */
  static Optional<Wanted> parse(String defects) {
    boolean auto = false;
    Set<Defect> named = EnumSet.noneOf(Defect.class);
    for (String word : defects.strip().toLowerCase(Locale.ROOT).split("\\s*[+,]\\s*|\\s+", -1)) {
      Optional<Defect> kind =
          EnumSet.allOf(Defect.class).stream().filter(d -> d.toString().equals(word)).findAny();
      if (kind.isEmpty() && !word.equals(AUTO)) {
        return Optional.empty();
      }
      auto |= kind.isEmpty();
      kind.ifPresent(named::add);
    }
    return Optional.of(new Wanted(auto, named, OptionalDouble.empty()));
  }

  Wanted withAngle(double degrees) {
    return new Wanted(auto, named, OptionalDouble.of(degrees));
  }

  boolean seeks(Defect defect) {
    return auto || named.contains(defect);
  }
}
