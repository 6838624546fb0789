package weft.tool;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Selection;
import weft.image.Spacing;
import weft.kernel.Monitor;
import weft.kernel.transform.Band;
import weft.kernel.transform.Frame;
import weft.measure.Chart;
import weft.measure.Table;
import weft.method.Tile;
import weft.support.Text;

/**
 * Each band's part of an image's variance, in the square of its unit: from the coefficients that
 * lie on measured pixels of the selection, averaged over the planes of a channel.
 */
public final class BandEnergies {
  private final Image image;
  private final Frame frame;
  private final Box domain;
  private final double[][] byPlane;

  BandEnergies(Image image, Frame frame, Box domain) {
    this.image = image;
    this.frame = frame;
    this.domain = domain;
    this.byPlane = new double[image.shape().planeCount()][frame.bands().size()];
  }

  static String unitOf(Image image) {
    return image.unit().isEmpty() ? "pixels" : image.unit();
  }

  /** A row for each channel and band. */
  public Table table(List<Band> inResult) {
    Table table =
        new Table(
            "Weft Band Energy",
            "channel",
            "scale",
            "wavelength",
            "unit",
            "angle",
            "energy",
            "percent",
            "kept");
    for (int channel = 0; channel < image.shape().channels(); channel++) {
      double[] energies = ofChannel(channel);
      double total = Arrays.stream(energies).sum();
      for (Band band : frame.bands()) {
        double energy = energies[band.index()];
        table.add(
            channel + 1,
            band.scale(),
            band.isLowPass() ? Double.NaN : band.wavelength(spacing()),
            unitOf(image),
            band.direction(spacing()),
            energy,
            total > 0 ? 100 * energy / total : 0.0,
            inResult.contains(band) ? 1 : 0);
      }
    }
    return table;
  }

  /** Energy against angle, summed over the channels, with a curve for each scale. */
  public Chart chart() {
    List<double[]> channels =
        IntStream.range(0, image.shape().channels()).mapToObj(this::ofChannel).toList();
    Map<Integer, List<Band>> scales =
        frame.details().stream()
            .sorted(Comparator.comparingDouble(band -> band.direction(spacing())))
            .collect(Collectors.groupingBy(Band::scale, TreeMap::new, Collectors.toList()));
    List<Chart.Series> curves = new ArrayList<>();
    scales.forEach(
        (scale, bands) -> {
          DoubleSummaryStatistics lengths =
              bands.stream().mapToDouble(band -> band.wavelength(spacing())).summaryStatistics();
          // Bands of many wavelengths can share a direction, and a line through them would zigzag.
          DoubleSummaryStatistics inPixels =
              bands.stream().mapToDouble(Band::wavelength).summaryStatistics();
          boolean oneRing = inPixels.getMax() < 2 * inPixels.getMin();
          curves.add(
              new Chart.Series(
                  "scale "
                      + scale
                      + ": "
                      + Text.rounded(lengths.getMin(), 2)
                      + " to "
                      + Text.rounded(lengths.getMax(), 2)
                      + " "
                      + unitOf(image),
                  oneRing ? Chart.Style.LINE : Chart.Style.POINTS,
                  bands.stream().mapToDouble(band -> band.direction(spacing())).toArray(),
                  bands.stream()
                      .mapToDouble(
                          band -> channels.stream().mapToDouble(all -> all[band.index()]).sum())
                      .toArray()));
        });
    return new Chart(
        "Energy by scale and angle",
        "Direction of the features (degrees)",
        "Energy (variance in the band)",
        curves);
  }

  /** Measures one whole plane. Threads may measure different planes at once. */
  void measure(Tile tile, Monitor monitor) {
    float[][] spectrum = frame.spectrum(tile.grid().crop(domain));
    for (Band band : frame.bands()) {
      monitor.checkCancelled();
      float[][] coefficients = frame.analyse(spectrum, band);
      double power = power(tile, band, coefficients, true);
      // A small image or selection can fall between a coarse band's coefficients.
      power = Double.isNaN(power) ? power(tile, band, coefficients, false) : power;
      byPlane[image.shape().indexOf(tile.plane())][band.index()] =
          power * Math.pow(tile.units().unit(), 2) / (band.strideX() * band.strideY());
    }
  }

  /** The mean of |c|²; in the low-pass band, about its mean. */
  private double power(Tile tile, Band band, float[][] coefficients, boolean insideOnly) {
    double count = 0;
    double sum = 0;
    double squares = 0;
    for (int row = 0; row < coefficients.length; row++) {
      for (int column = 0; 2 * column < coefficients[row].length; column++) {
        if (!insideOnly
            || counts(
                tile, domain.x() + column * band.strideX(), domain.y() + row * band.strideY())) {
          double real = coefficients[row][2 * column];
          double imaginary = coefficients[row][2 * column + 1];
          count++;
          sum += real;
          squares += real * real + imaginary * imaginary;
        }
      }
    }
    return Math.max(0, squares / count - (band.isLowPass() ? Math.pow(sum / count, 2) : 0));
  }

  private boolean counts(Tile tile, int x, int y) {
    Selection selection = image.metadata().selection();
    Grid known = tile.known();
    return x >= 0
        && y >= 0
        && x < tile.grid().width()
        && y < tile.grid().height()
        && (known == null || known.row(y)[x] > 0)
        && (selection == null || selection.contains(x, y));
  }

  private double[] ofChannel(int channel) {
    int channels = image.shape().channels();
    double[] means = new double[frame.bands().size()];
    for (int plane = channel; plane < byPlane.length; plane += channels) {
      for (int band = 0; band < means.length; band++) {
        means[band] += byPlane[plane][band] * channels / byPlane.length;
      }
    }
    return means;
  }

  private Spacing spacing() {
    return image.metadata().scale().spacing();
  }
}
