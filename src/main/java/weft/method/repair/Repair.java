package weft.method.repair;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Plane;
import weft.kernel.Monitor;
import weft.method.Method;
import weft.method.Needs;
import weft.method.Plan;
import weft.method.Region;
import weft.method.Scene;
import weft.method.Setting;
import weft.method.Settings;
import weft.support.Internal;
import weft.support.OptionException;

/**
 * Finds and mends what a detector or a scanner adds that is not random noise: see {@link Defect}.
 * Where it finds nothing, the result is the input, bit for bit.
 *
 * <pre>{@code
 * Image mended = Weft.apply(Repair.defaults().withDefects(Defect.SPIKES, Defect.LINES), img);
 * }</pre>
 */
public final class Repair implements Method {
  private static final Setting<String> DEFECTS =
      Setting.of(
              "defects",
              String.class,
              value -> Wanted.parse(value).isPresent(),
              "auto, or any of spikes, lines, scars, bands, streaks and comb, joined by +")
          .orElse(Wanted.AUTO);
  private static final Setting<Double> ANGLE = Setting.between("angle", 0, 180);

  /** What its command takes from users. */
  @Internal public static final List<Setting<?>> SETTINGS = List.of(DEFECTS, ANGLE);

  /** Each remedy reads as far as it needs. The streaks' take most memory, and set the tile's. */
  private static final int MARGIN = Streaks.REACH;

  private static final int SIDE = 768;

  private final Settings settings;

  private Repair(Settings settings) {
    this.settings = settings;
  }

  @Internal
  public static Repair of(Settings settings) {
    Repair repair = new Repair(settings);
    if (settings.has(ANGLE) && !repair.wanted().seeks(Defect.STREAKS)) {
      throw new OptionException("angle", "it is the streaks' angle. Add streaks to defects.");
    }
    return repair;
  }

  /** Seeks every kind, and leaves whatever may be the specimen. */
  public static Repair defaults() {
    return new Repair(Settings.NONE);
  }

  /** Seeks only these kinds, and takes them even where they could be the specimen. */
  public Repair withDefects(Defect... defects) {
    String words = Arrays.stream(defects).map(Defect::toString).collect(Collectors.joining("+"));
    return of(settings.with(DEFECTS, words));
  }

  /** Says that there are streaks at this angle: degrees anticlockwise from x, as shown. */
  public Repair withAngle(double degrees) {
    return of(settings.with(ANGLE, degrees));
  }

  /**
   * The defects that an image plainly has, and that the defaults would mend. It looks at a part of
   * the middle plane of each channel, for about a hundredth of the time that Denoise takes.
   */
  @Internal
  public static Set<Defect> plainDefects(Image image, Monitor monitor) {
    return Glance.at(image, monitor);
  }

  /**
   * Warns if an image plainly has defects, names the option that mends them, and says if it did.
   */
  @Internal
  public static boolean warnOfDefects(Image image, Monitor monitor) {
    Set<Defect> plain = plainDefects(image, monitor);
    if (!plain.isEmpty()) {
      String kinds = plain.stream().map(Defect::toString).collect(Collectors.joining(", "));
      monitor.warn(
          "the image has defects that are not noise ("
              + kinds
              + "). They are kept as texture, and spoil the noise estimate: Weft Repair, or the"
              + " option repair (--repair) of Denoise, mends them first.");
    }
    return !plain.isEmpty();
  }

  @Internal
  @Override
  public Needs needs(Scene scene) {
    return Needs.margin(MARGIN).withSide(SIDE).withFloatsPerPixel(5).with(true, Needs.Trait.EXACT);
  }

  @Internal
  @Override
  public Plan plan(Scene scene, Monitor monitor) {
    Findings findings = new Findings(scene, wanted(), monitor);
    for (Defect doubt : findings.doubts()) {
      monitor.warn(
          doubtful(doubt) + " They were left; Weft Repair with defects=" + doubt + " takes them.");
    }
    return findings;
  }

  private static String doubtful(Defect defect) {
    return switch (defect) {
      case SPIKES -> "many bright specks may be spikes, or photons or particles.";
      case LINES -> "stripes along the rows or columns may be scan lines, or grooves.";
      case BANDS -> "periodic bands may be interference, or a grating in the specimen.";
      case STREAKS -> "parallel stripes may be streaks, or the specimen's own texture.";
      case SCARS, COMB -> throw new IllegalArgumentException(defect + " is never in doubt");
    };
  }

  @Internal
  @Override
  public void compute(Region region, Monitor monitor) {
    Image image = region.scene().image();
    Box core = region.core().core();
    Box box = new Box(core.x(), core.y(), core.width(), core.height());
    for (Plane plane : region.core().planes()) {
      double[][] rows = region.read(plane, box);
      region
          .plan(Findings.class)
          .of(region, plane, wanted(), monitor)
          .ifPresent(
              diagnosis -> {
                Grid mended = diagnosis.mend(image, plane, box, (remedy, from, to) -> {}, monitor);
                diagnosis.gauge().update(rows, mended);
              });
      region.write(plane, rows);
    }
  }

  private Wanted wanted() {
    Wanted wanted = Wanted.parse(settings.get(DEFECTS)).orElseThrow();
    return settings.find(ANGLE).map(wanted::withAngle).orElse(wanted);
  }

  @Override
  public String toString() {
    return ("Repair " + settings).strip();
  }
}
