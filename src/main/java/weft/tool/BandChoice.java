package weft.tool;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import weft.image.Spacing;
import weft.kernel.transform.Band;
import weft.method.Setting;
import weft.support.OptionException;
import weft.support.Text;

/**
 * Which bands of a transform are meant: those that meet every condition. The low-pass band has no
 * direction, so a range of angles leaves it out.
 *
 * @param scales "all", or numbers and ranges such as "1,3-4"; "coarse" is the low-pass
 * @param shortest the least wavelength, in the image's unit
 * @param from the first angle in degrees; the range runs anticlockwise, through 180 if need be
 */
public record BandChoice(String scales, double shortest, double longest, double from, double to) {

  private static final Pattern RANGE = Pattern.compile("(\\d{1,2})(?:-(\\d{1,2}))?");

  /** A band on the end of a range is inside it, also as the table rounds its angle. */
  private static final double ANGLE_SLACK = 0.005;

  /** Refuses values out of range. */
  public BandChoice {
    Setting.nonNegative("shortest").check(shortest);
    Setting.of("longest", Double.class, value -> value > 0, "a number above 0").check(longest);
    Setting.between("from", -180, 180).check(from);
    Setting.between("to", -180, 180).check(to);
  }

  /** The chosen bands. If there is none, the error names the option that left none. */
  List<Band> among(List<Band> bands, Spacing spacing) {
    Set<Integer> numbers = scaleNumbers(bands.get(bands.size() - 1).scale());
    List<Band> ofScale = bands.stream().filter(band -> numbers.contains(band.scale())).toList();
    List<Band> ofLength =
        ofScale.stream()
            .filter(
                band -> band.wavelength(spacing) >= shortest && band.wavelength(spacing) <= longest)
            .toList();
    if (ofLength.isEmpty()) {
      double wanted = shortest > 0 ? shortest : longest;
      throw new OptionException(
          shortest > 0 ? "shortest" : "longest",
          "no band has a wavelength from "
              + Text.of(shortest)
              + " to "
              + Text.of(longest)
              + ", in the unit of the pixel size. "
              + accepted(
                  ofScale,
                  band -> band.wavelength(spacing),
                  length -> Math.abs(Math.log(length / wanted))));
    }
    List<Band> chosen = ofLength.stream().filter(band -> holds(band.direction(spacing))).toList();
    if (chosen.isEmpty()) {
      throw new OptionException(
          "from",
          "the angles from "
              + Text.of(from)
              + " to "
              + Text.of(to)
              + " select no band. "
              + accepted(
                  ofLength,
                  band -> band.direction(spacing),
                  angle -> Math.abs(halfTurn(angle - from + 90) - 90)));
    }
    return chosen;
  }

  private boolean holds(double angle) {
    return to - from >= 180
        || halfTurn(angle - from + ANGLE_SLACK) <= halfTurn(to - from) + 2 * ANGLE_SLACK;
  }

  private static double halfTurn(double degrees) {
    return degrees - 180 * Math.floor(degrees / 180);
  }

  /** The scales that are named, given the number of the low-pass. Refuses a wrong list. */
  public Set<Integer> scaleNumbers(int coarse) {
    String spelt =
        scales
            .strip()
            .toLowerCase(Locale.ROOT)
            .replace("all", "1-coarse")
            .replace("coarse", Integer.toString(coarse));
    Set<Integer> numbers = new HashSet<>();
    for (String item : spelt.split("\\s*,\\s*|\\s+", -1)) {
      Matcher range = RANGE.matcher(item);
      int first = range.matches() ? Integer.parseInt(range.group(1)) : 0;
      int last = first > 0 && range.group(2) != null ? Integer.parseInt(range.group(2)) : first;
      if (first < 1 || last < first || last > coarse) {
        throw OptionException.refusing(
            "scales",
            scales,
            "all, or a list such as 1,2-coarse of the scales from 1 (the finest) to "
                + coarse
                + " (also called coarse)");
      }
      IntStream.rangeClosed(first, last).forEach(numbers::add);
    }
    return numbers;
  }

  private static String accepted(
      List<Band> bands, ToDoubleFunction<Band> centre, ToDoubleFunction<Double> distance) {
    String nearest =
        bands.stream()
            .map(centre::applyAsDouble)
            .filter(Double::isFinite)
            .sorted(Comparator.comparingDouble(distance))
            .map(value -> Text.rounded(value, 3))
            .distinct()
            .limit(3)
            .collect(Collectors.joining(", "));
    return nearest.isEmpty()
        ? "For the coarse band alone, it accepts only its default."
        : "It accepts a range that holds a band's centre; the nearest are " + nearest + ".";
  }
}
