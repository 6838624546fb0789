package weft.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import weft.image.Scale;
import weft.measure.Chart;
import weft.support.Text;
import weft.support.WeftException;

/** One page about a surface: the map, its curves and its parameters, in handy units. */
public final class TextureSheet {
  private static final int BINS = 100;
  private static final int CURVE_POINTS = 1000;
  private static final int LARGEST_MAP = 600;

  /** The colours saturate on this share of the points at each end. */
  private static final double SATURATED = 0.002;

  private static final Set<String> HEIGHTS =
      Set.of("Sa", "Sq", "Sz", "Sp", "Sv", "Sk", "Spk", "Svk", "Sxp", "Vmp", "Vmc", "Vvc", "Vvv");

  private final Texture texture;
  private final MaterialRatio curve;
  private final Unit height;
  private final Unit distance;

  /** A unit for show; so many of it make one of the map's, and one of the table's. */
  private record Unit(String name, double perOwn, double perTabled) {
    static Unit suiting(double typical, String own, String unknown) {
      if (Scale.metres(own).isEmpty()) {
        return new Unit(own.isEmpty() ? unknown : own, 1, 1);
      }
      double metres = typical * Scale.metres(own).orElseThrow();
      String name = metres < 1e-6 ? "nm" : metres < 1e-3 ? "\u00b5m" : "mm";
      double perMetre = 1 / Scale.metres(name).orElseThrow();
      return new Unit(name, Scale.metres(own).orElseThrow() * perMetre, perMetre);
    }
  }

  private TextureSheet(Texture texture) {
    HeightMap map = texture.map();
    this.texture = texture;
    this.curve =
        texture
            .curve()
            .orElseThrow(
                () -> new WeftException("No point is measured, so there is nothing to plot."));
    this.height = Unit.suiting(4 * texture.moments().sq(), map.scale().valueUnit(), "values");
    this.distance = Unit.suiting(map.width() * map.dx() / 2, map.scale().unit(), "pixels");
  }

  public static Chart of(String title, Texture texture) {
    TextureSheet sheet = new TextureSheet(texture);
    List<Chart> plots = new ArrayList<>(List.of(sheet.distribution(), sheet.materialRatio()));
    texture
        .spectrum()
        .ifPresent(spectrum -> plots.addAll(List.of(sheet.radial(spectrum), angular(spectrum))));
    return new Chart(
        title,
        new Chart.Page("Filters: " + texture.filters(), sheet.relief(), plots, sheet.figures()));
  }

  private Chart.Relief relief() {
    HeightMap map = texture.map();
    HeightMap small =
        map.binned((Math.max(map.width(), map.height()) + LARGEST_MAP - 1) / LARGEST_MAP);
    return new Chart.Relief(
        Arrays.stream(small.rows()).map(row -> times(row, height.perOwn)).toArray(double[][]::new),
        height.perOwn * curve.height(1 - SATURATED),
        height.perOwn * curve.height(SATURATED),
        height.name,
        distance.perOwn * map.width() * map.dx(),
        distance.perOwn * map.height() * map.dy(),
        distance.name);
  }

  /** Over the range of the colours and half as much again, so that one spike does not set it. */
  private Chart distribution() {
    double room = (curve.height(SATURATED) - curve.height(1 - SATURATED)) / 4;
    double low = Math.max(curve.height(1), curve.height(1 - SATURATED) - room);
    double step = (Math.min(curve.height(0), curve.height(SATURATED) + room) - low) / BINS;
    return line(
        "Height distribution",
        "Height (" + height.name + ")",
        "Points in a bin (%)",
        values(BINS, bin -> height.perOwn * (low + (bin + 0.5) * step)),
        values(
            BINS,
            bin -> 100 * (curve.ratio(low + bin * step) - curve.ratio(low + (bin + 1) * step))));
  }

  private Chart materialRatio() {
    return line(
        "Material ratio curve",
        "Material ratio (%)",
        "Height (" + height.name + ")",
        values(CURVE_POINTS, i -> 100 * (i + 0.5) / CURVE_POINTS),
        values(CURVE_POINTS, i -> height.perOwn * curve.height((i + 0.5) / CURVE_POINTS)));
  }

  private Chart radial(Spectrum spectrum) {
    Spectrum.Radial rings = spectrum.radial();
    return new Chart(
        "Power spectrum",
        "Wavelength (" + distance.name + ")",
        "Density (" + height.name + "\u00b2 " + distance.name + "\u00b2)",
        List.of(
            new Chart.Series(
                "",
                Chart.Style.LINE,
                times(rings.wavelengths(), distance.perOwn),
                times(rings.densities(), Math.pow(height.perOwn * distance.perOwn, 2)))),
        true,
        null);
  }

  private static Chart angular(Spectrum spectrum) {
    return line(
        "Angular spectrum",
        "Direction of the lay (degrees)",
        "Power in a degree (%)",
        values(Spectrum.DIRECTIONS, i -> 180.0 * i / Spectrum.DIRECTIONS),
        times(spectrum.angular(), 100.0 * Spectrum.DIRECTIONS / 180));
  }

  private List<String> figures() {
    List<String> lines = new ArrayList<>();
    for (Map.Entry<String, Double> entry : texture.parameters().entrySet()) {
      String name = entry.getKey();
      Unit unit =
          switch (name) {
            case "Sal" -> distance;
            case "Std" -> new Unit("\u00b0", 1, 1);
            case "Smrk1", "Smrk2" -> new Unit("%", 1, 1);
            default -> HEIGHTS.contains(name) ? height : new Unit("", 1, 1);
          };
      if (!name.equals("min") && !name.equals("max") && !entry.getValue().isNaN()) {
        lines.add(
            name + "\t" + Text.rounded(unit.perTabled * entry.getValue(), 4) + " " + unit.name);
      }
    }
    return lines;
  }

  private static Chart line(String title, String labelX, String labelY, double[] x, double[] y) {
    return new Chart(title, labelX, labelY, List.of(new Chart.Series("", Chart.Style.LINE, x, y)));
  }

  private static double[] values(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }

  private static double[] times(double[] values, double factor) {
    return values(values.length, i -> factor * values[i]);
  }
}
