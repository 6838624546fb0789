package weft.surface;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import weft.image.Box;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Scale;
import weft.image.Shape;
import weft.kernel.Monitor;
import weft.measure.Table;
import weft.support.Heap;

/** The table of an image's field parameters: a row for each plane. */
public final class SurfaceParameters {
  /** The columns that {@link Texture#parameters} fills. */
  public static final List<String> MEASURED =
      List.of(
          "min", "max", "Sa", "Sq", "Ssk", "Sku", "Sz", "Sdq", "Sp", "Sv", "Sdr", "Sal", "Str",
          "Std", "Sk", "Spk", "Svk", "Smrk1", "Smrk2", "Sxp", "Vmp", "Vmc", "Vvc", "Vvv");

  private SurfaceParameters() {}

  /** The table alone. */
  public static Table of(Image image, Flattening flattening) {
    return of(image, flattening, 1, Monitor.NONE, (plane, texture) -> {});
  }

  /** Lengths are in metres where their unit is known. {@code viewer} is shown each plane. */
  public static Table of(
      Image image,
      Flattening flattening,
      int threads,
      Monitor monitor,
      BiConsumer<Plane, Texture> viewer) {
    Shape shape = image.shape();
    Scale scale = image.metadata().scale();
    Box extent = HeightMap.extent(image);
    flattening.check(extent.width(), extent.height(), scale, monitor);
    Heap.require(
        (flattening.equals(Flattening.NONE) ? 2.0 * Double.BYTES : Flattening.BYTES_PER_POINT)
            * extent.volume(),
        "Measuring a surface of " + extent.width() + " x " + extent.height());
    // With neither unit, the slopes are per pixel; with one, they would be off by any factor.
    boolean halfCalibrated = scale.isHeightMap() != Scale.metres(scale.unit()).isPresent();
    if (halfCalibrated) {
      monitor.warn(
          (scale.isHeightMap() ? "The pixel size has" : "The heights have")
              + " no unit of length, so there is no Sdq and no Sdr. 'weft convert --dx --unit'"
              + " gives a map its units.");
    }
    boolean stack = shape.planeCount() > 1;
    List<String> columns = new ArrayList<>(stack ? List.of("plane") : List.of());
    columns.addAll(List.of("width", "height", "dx", "dy", "missing"));
    columns.addAll(MEASURED);
    columns.addAll(List.of("unit", "filters"));
    Table table = new Table("Surface Parameters", columns);
    double distance = Scale.metres(scale.unit()).orElse(1);
    double share = 1.0 / shape.planeCount();
    for (int index = 0; index < shape.planeCount(); index++) {
      HeightMap map = HeightMap.of(image, shape.plane(index));
      Texture texture =
          new Texture(map, image.info(), flattening, threads, monitor.part(index * share, share));
      List<Object> row = new ArrayList<>(stack ? List.of(index + 1) : List.of());
      row.addAll(List.of(shape.width(), shape.height(), distance * map.dx(), distance * map.dy()));
      row.add((long) shape.width() * shape.height() - texture.moments().count());
      Map<String, Double> values = new HashMap<>(texture.parameters());
      if (halfCalibrated) {
        values.keySet().removeAll(List.of("Sdq", "Sdr"));
      }
      MEASURED.forEach(name -> row.add(values.getOrDefault(name, Double.NaN)));
      row.addAll(List.of(unitOf(scale), texture.filters()));
      table.add(row.toArray());
      viewer.accept(shape.plane(index), texture);
    }
    return table;
  }

  /** The unit of the heights in a table. */
  public static String unitOf(Scale scale) {
    return scale.isHeightMap() ? "m" : scale.valueUnit();
  }
}
