package weft.method.surface;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import weft.image.Box;
import weft.image.Image;
import weft.image.Length;
import weft.image.Plane;
import weft.image.Scale;
import weft.kernel.Monitor;
import weft.measure.Table;
import weft.method.Method;
import weft.method.Needs;
import weft.method.Plan;
import weft.method.Region;
import weft.method.Scene;
import weft.method.Setting;
import weft.method.Settings;
import weft.support.Internal;
import weft.support.Text;
import weft.surface.Flattening;
import weft.surface.Grooves;
import weft.surface.HeightMap;
import weft.surface.Level;
import weft.surface.SurfaceParameters;

/**
 * Splits a honed, ground or scratched surface into its grooves and the rest. It finds their
 * directions by itself, and the result's info lists them.
 */
public final class SeparateGrooves implements Method {
  /** Which part is the result. The two add up to the input. */
  public enum Keep {
    /** 0 between the grooves, and below 0 in them. */
    GROOVES,
    /** The surface with its form, and with the grooves filled. */
    REST
  }

  private static final Setting<Keep> KEEP = Setting.of("keep", Keep.class).orElse(Keep.GROOVES);
  private static final Setting<String> LONGEST = Setting.of("longest", String.class).orElse("");

  /** What its command takes from users. */
  @Internal public static final List<Setting<?>> SETTINGS = List.of(KEEP, LONGEST);

  private final Settings settings;
  private final @Nullable Length longest;

  private SeparateGrooves(Settings settings) {
    this.settings = settings;
    this.longest = Flattening.cutoff("longest", settings.get(LONGEST));
  }

  @Internal
  public static SeparateGrooves of(Settings settings) {
    return new SeparateGrooves(settings);
  }

  /** Keeps the grooves. */
  public static SeparateGrooves defaults() {
    return new SeparateGrooves(Settings.NONE);
  }

  /** Which part to return. */
  public SeparateGrooves withKeep(Keep keep) {
    return new SeparateGrooves(settings.with(KEEP, keep));
  }

  /** Waves longer than this, such as "0.25mm", are waviness. A bare number is in micrometres. */
  public SeparateGrooves withLongest(String cutoff) {
    return new SeparateGrooves(settings.with(LONGEST, cutoff));
  }

  @Internal
  @Override
  public boolean keepsLevels() {
    return false;
  }

  @Internal
  @Override
  public Needs needs(Scene scene) {
    check(scene.image(), Monitor.NONE);
    return WholeMaps.needs(scene, Grooves.BYTES_PER_POINT);
  }

  private void check(Image image, Monitor monitor) {
    Box extent = HeightMap.extent(image);
    new Flattening(Level.NONE, null, longest, false)
        .check(extent.width(), extent.height(), image.metadata().scale(), monitor);
  }

  /** The table needs every plane's grooves, so they are found here. */
  @Internal
  @Override
  public Plan plan(Scene scene, Monitor monitor) {
    Image image = scene.image();
    Scale scale = image.metadata().scale();
    check(image, monitor);
    int planes = image.shape().planeCount();
    Findings findings = new Findings(planes > 1, SurfaceParameters.unitOf(scale));
    Box extent = HeightMap.extent(image);
    if (Math.min(extent.width(), extent.height()) < Grooves.LEAST_SIDE) {
      monitor.warn(
          "No grooves were sought: that takes a map of "
              + Grooves.LEAST_SIDE
              + " points or more along each axis.");
      return findings;
    }
    scene.examinePlanes(
        (double) Grooves.BYTES_PER_POINT * extent.width() * extent.height(),
        monitor,
        (plane, part) -> {
          Grooves grooves = find(HeightMap.of(image, plane), part);
          if (planes == 1) {
            findings.onlyPlane = grooves.depths();
          }
          return rows(grooves, image.shape().indexOf(plane), scale);
        },
        (rows, index) -> findings.rows.addAll(rows));
    if (findings.rows.isEmpty()) {
      monitor.warn(
          "No grooves were found: nothing lies below the surface along a line for long enough.");
    }
    return findings;
  }

  private static List<Row> rows(Grooves grooves, int plane, Scale scale) {
    double height = Scale.metres(scale.valueUnit()).orElse(1);
    double distance = Scale.metres(scale.unit()).orElse(1);
    double plateau = height * grooves.plateauSq();
    return grooves.families().stream()
        .map(
            family ->
                new Row(
                    plane,
                    family.angle(),
                    height * family.depth(),
                    distance * family.width(),
                    family.area(),
                    plateau))
        .toList();
  }

  private Grooves find(HeightMap map, Monitor monitor) {
    return new Grooves(
        map,
        longest == null ? Double.NaN : Flattening.inSpacingUnits(longest, map.scale(), "longest"),
        monitor);
  }

  @Internal
  @Override
  public void compute(Region region, Monitor monitor) {
    WholeMaps.change(
        region,
        (plane, map) -> {
          double[][] depths = depths(region, plane, map, monitor);
          if (settings.get(KEEP) == Keep.GROOVES) {
            map.replace(depths);
          } else {
            map.subtract(depths);
          }
        });
  }

  private double[][] depths(Region region, Plane plane, HeightMap map, Monitor monitor) {
    Findings findings = region.plan(Findings.class);
    int index = region.scene().image().shape().indexOf(plane);
    if (findings.rows.stream().noneMatch(row -> row.plane == index)) {
      return new double[map.height()][map.width()];
    }
    return findings.onlyPlane != null ? findings.onlyPlane : find(map.copy(), monitor).depths();
  }

  @Override
  public String toString() {
    return ("SeparateGrooves " + settings).strip();
  }

  private record Row(
      int plane, double angle, double depth, double width, double area, double plateau)
      implements Serializable {}

  private static final class Findings implements Plan {
    private static final long serialVersionUID = 1L;

    private final boolean stack;
    private final String unit;
    private final List<Row> rows = new ArrayList<>();

    /** The grooves of a lone plane, so that the process that planned need not find them again. */
    private transient double @Nullable [][] onlyPlane;

    Findings(boolean stack, String unit) {
      this.stack = stack;
      this.unit = unit;
    }

    @Override
    public List<String> notes() {
      List<String> angles = rows.stream().map(row -> Text.rounded(row.angle, 4)).toList();
      return stack || rows.isEmpty()
          ? List.of()
          : List.of("Weft grooves, degrees: " + String.join(", ", angles));
    }

    @Override
    public Optional<Table> table() {
      List<String> columns = List.of("plane", "angle", "depth", "width", "area", "plateau", "unit");
      int first = stack ? 0 : 1;
      Table table = new Table("Weft Grooves", columns.subList(first, columns.size()));
      for (Row row : rows) {
        List<Object> cells =
            List.of(row.plane + 1, row.angle, row.depth, row.width, row.area, row.plateau, unit);
        table.add(cells.subList(first, cells.size()).toArray());
      }
      return Optional.of(table);
    }
  }
}
