package weft.surface;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.image.Length;
import weft.image.Scale;
import weft.kernel.Monitor;
import weft.support.OptionException;
import weft.support.Text;

/**
 * What leads from a measured surface to the scale-limited one of ISO 25178-2: the form is taken
 * out, then the S-filter takes the short waves and the L-filter the long ones.
 *
 * @param shortest the S-filter's cut-off; a bare number is in micrometres
 * @param longest the L-filter's
 * @param robust whether the form and the L-filter ignore grooves and particles
 */
public record Flattening(
    Level level, @Nullable Length shortest, @Nullable Length longest, boolean robust) {
  /** Leaves the heights as they are. */
  public static final Flattening NONE = new Flattening(Level.NONE, null, null, false);

  /** The map, a filter's result, and its weights and weighted heights. */
  public static final int BYTES_PER_POINT = 4 * Double.BYTES;

  private static final String MICROMETRE = "um";
  private static final String NOTHING = "none";
  private static final String NOTE = "Weft flattened: ";

  /** Refuses cut-offs that leave nothing between them. */
  public Flattening {
    if (shortest != null
        && longest != null
        && shortest.in(MICROMETRE, "shortest") >= longest.in(MICROMETRE, "longest")) {
      throw OptionException.refusing(
          "shortest", shortest, "a length below that of longest, " + longest);
    }
  }

  /** The cut-off that an option's text gives; null for an empty one. */
  public static @Nullable Length cutoff(String option, String text) {
    return text.isBlank() || text.strip().matches("(?i)none|auto")
        ? null
        : Length.parse(text)
            .filter(length -> length.value() > 0 && Double.isFinite(length.value()))
            .orElseThrow(
                () ->
                    OptionException.refusing(
                        option,
                        text,
                        "a length above 0, such as 250um, 0.8mm or 80nm; a bare number is in micrometres"));
  }

  /** A cut-off in the unit of the spacing. On a map without one, a bare number is in pixels. */
  public static double inSpacingUnits(Length cutoff, Scale scale, String option) {
    return withUnit(cutoff, scale).in(scale.unit(), option);
  }

  private static Length withUnit(Length cutoff, Scale scale) {
    return cutoff.isBare() && Scale.metres(scale.unit()).isPresent()
        ? new Length(cutoff.value(), MICROMETRE)
        : cutoff;
  }

  /** Refuses what cannot be done on such a map, and warns of what can be done only badly. */
  public void check(int width, int height, Scale scale, Monitor monitor) {
    double finest = Math.min(scale.spacing().x(), scale.spacing().y());
    double extent = Math.max(width * scale.spacing().x(), height * scale.spacing().y());
    if (longest != null) {
      double cutoff = inSpacingUnits(longest, scale, "longest");
      if (cutoff <= 2 * finest) {
        throw OptionException.refusing(
            "longest",
            withUnit(longest, scale),
            "more than two pixels, " + spelt(2 * finest, scale) + " on this map");
      }
      if (cutoff > extent) {
        monitor.warn(
            "The cut-off 'longest' is more than the map's "
                + spelt(extent, scale)
                + ", so the L-filter removes little more than the form.");
      }
    }
    if (shortest != null && inSpacingUnits(shortest, scale, "shortest") < 2 * finest) {
      monitor.warn(
          "The cut-off 'shortest' is less than two pixels, "
              + spelt(2 * finest, scale)
              + ", so the S-filter removes little: the sampling sets the limit.");
    }
    boolean calibrated = Scale.metres(scale.unit()).isPresent();
    if ((shortest != null || longest != null) && !calibrated) {
      monitor.warn("The image's pixel size has no unit of length, so the cut-offs are in pixels.");
    }
    if (level.isRound() && !(calibrated && scale.isHeightMap())) {
      monitor.warn(
          "Heights and pixel size do not both have a unit of length, so the "
              + Text.of(level)
              + " is fitted as if they shared one. If they do not, use level poly2 or poly4.");
    }
    if (robust && level == Level.NONE && longest == null) {
      monitor.warn("'robust' has no effect without 'level' or 'longest'.");
    }
  }

  private static String spelt(double distance, Scale scale) {
    return (Text.rounded(distance, 4) + " " + scale.unit()).strip();
  }

  /** Flattens a map in place, and returns what was applied, in words. */
  public String apply(HeightMap map, Monitor monitor) {
    if (level == Level.NONE && shortest == null && longest == null) {
      return NOTHING;
    }
    double typical = map.typical();
    map.add(-typical);
    String remark = level == Level.NONE ? "" : removeForm(map, monitor);
    if (shortest != null) {
      double cutoff = inSpacingUnits(shortest, map.scale(), "shortest");
      map.replace(GaussianFilter.linear(map, cutoff, monitor.part(0.2, 0.3)));
    }
    if (longest != null) {
      double cutoff = inSpacingUnits(longest, map.scale(), "longest");
      Monitor part = monitor.part(0.5, 0.5);
      map.subtract(
          robust
              ? GaussianFilter.robust(map, cutoff, part)
              : GaussianFilter.linear(map, cutoff, part));
    } else if (level == Level.NONE) {
      map.add(typical);
    }
    return describe(map.scale(), remark);
  }

  private String describe(Scale scale, String remarkOnForm) {
    List<String> applied = new ArrayList<>();
    String manner = robust ? "robust " : "";
    if (level != Level.NONE) {
      applied.add("F " + manner + Text.of(level) + remarkOnForm);
    }
    if (shortest != null) {
      applied.add("S Gaussian " + named(shortest, scale));
    }
    if (longest != null) {
      applied.add("L " + manner + "Gaussian " + named(longest, scale));
    }
    return applied.isEmpty() ? NOTHING : String.join(" + ", applied);
  }

  /** A line for a flattened image's info, from which {@link #history} reads it back. */
  public String note(Scale scale) {
    return NOTE + describe(scale, "");
  }

  /** What an image's info says was applied to it, and then what was applied last. */
  static String history(String info, String last) {
    List<String> all =
        Stream.concat(
                info.lines()
                    .filter(line -> line.startsWith(NOTE))
                    .map(line -> line.substring(NOTE.length())),
                Stream.of(last))
            .filter(words -> !words.equals(NOTHING))
            .toList();
    return all.isEmpty() ? NOTHING : String.join(" then ", all);
  }

  /** Returns a remark on the form that was found. */
  private String removeForm(HeightMap map, Monitor monitor) {
    if (map.sample().length == 0) {
      return "";
    }
    Form form = Form.fit(map, level, robust, monitor);
    form.removeFrom(map);
    if (!(form instanceof Round round)) {
      return "";
    }
    if (round.misses(map.thinned(Form.THIN_SIDE))) {
      monitor.warn(
          "The map reaches past the outline of the "
              + Text.of(level)
              + " that fits it, and the heights there are wrong. Select or crop the round part.");
    }
    return Double.isFinite(round.radius())
        ? " (radius " + spelt(round.radius(), map.scale()).replace('\u00b5', 'u') + ")"
        : "";
  }

  private static String named(Length cutoff, Scale scale) {
    Length full = withUnit(cutoff, scale);
    return Text.of(full.value()) + " " + (full.isBare() ? "pixels" : full.unit());
  }
}
