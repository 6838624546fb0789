package weft.method.surface;

import java.util.List;
import weft.image.Box;
import weft.kernel.Monitor;
import weft.method.Method;
import weft.method.Needs;
import weft.method.Plan;
import weft.method.Region;
import weft.method.Scene;
import weft.method.Setting;
import weft.method.Settings;
import weft.support.Internal;
import weft.surface.Flattening;
import weft.surface.HeightMap;
import weft.surface.Level;

/**
 * Takes a surface's form out, and applies the Gaussian S- and L-filters of ISO 16610. Each plane,
 * or its selection, is fitted by itself.
 *
 * <pre>{@code
 * Image roughness = Weft.apply(Flatten.defaults().withLevel(Level.SPHERE).withLongest("0.25mm"), scan);
 * }</pre>
 */
public final class Flatten implements Method {
  private static final Setting<Level> LEVEL = Setting.of("level", Level.class).orElse(Level.PLANE);
  private static final Setting<String> SHORTEST = Setting.of("shortest", String.class).orElse("");
  private static final Setting<String> LONGEST = Setting.of("longest", String.class).orElse("");
  private static final Setting<Boolean> ROBUST = Setting.of("robust", Boolean.class).orElse(false);

  /** What its command takes from users. */
  @Internal
  public static final List<Setting<?>> SETTINGS = List.of(LEVEL, SHORTEST, LONGEST, ROBUST);

  private final Settings settings;
  private final Flattening flattening;

  private record Note(String line) implements Plan {
    @Override
    public List<String> notes() {
      return List.of(line);
    }
  }

  private Flatten(Settings settings) {
    this.settings = settings;
    this.flattening =
        new Flattening(
            settings.get(LEVEL),
            Flattening.cutoff("shortest", settings.get(SHORTEST)),
            Flattening.cutoff("longest", settings.get(LONGEST)),
            settings.get(ROBUST));
  }

  @Internal
  public static Flatten of(Settings settings) {
    return new Flatten(settings);
  }

  /** Takes the least-squares plane out, and applies no filter. */
  public static Flatten defaults() {
    return new Flatten(Settings.NONE);
  }

  /** The form to take out. */
  public Flatten withLevel(Level level) {
    return new Flatten(settings.with(LEVEL, level));
  }

  /** The S-filter's cut-off, such as "2.5um". A bare number is in micrometres. */
  public Flatten withShortest(String cutoff) {
    return new Flatten(settings.with(SHORTEST, cutoff));
  }

  /** The L-filter's cut-off, such as "0.8mm". A bare number is in micrometres. */
  public Flatten withLongest(String cutoff) {
    return new Flatten(settings.with(LONGEST, cutoff));
  }

  /** Whether the form and the L-filter ignore grooves and particles. */
  public Flatten withRobust(boolean robust) {
    return new Flatten(settings.with(ROBUST, robust));
  }

  @Internal
  @Override
  public boolean keepsLevels() {
    return false;
  }

  @Internal
  @Override
  public Needs needs(Scene scene) {
    check(scene, Monitor.NONE);
    return WholeMaps.needs(scene, Flattening.BYTES_PER_POINT);
  }

  @Internal
  @Override
  public Plan plan(Scene scene, Monitor monitor) {
    check(scene, monitor);
    return new Note(flattening.note(scene.image().metadata().scale()));
  }

  private void check(Scene scene, Monitor monitor) {
    Box extent = HeightMap.extent(scene.image());
    flattening.check(extent.width(), extent.height(), scene.image().metadata().scale(), monitor);
  }

  @Internal
  @Override
  public void compute(Region region, Monitor monitor) {
    WholeMaps.change(region, (plane, map) -> flattening.apply(map, monitor));
  }

  @Override
  public String toString() {
    return ("Flatten " + settings).strip();
  }
}
