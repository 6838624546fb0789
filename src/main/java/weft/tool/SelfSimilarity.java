package weft.tool;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Selection;
import weft.kernel.Monitor;
import weft.measure.Chart;
import weft.measure.Table;
import weft.method.Setting;
import weft.support.Heap;
import weft.support.WeftException;

/**
 * Ebrahimi and Vrscay's experiment: how the L2 distance between two patches, picked at random, is
 * distributed within an image, between it and its reduced copy, and between it and an example.
 *
 * @param patch the radius of a patch
 * @param scale the side of the blocks whose means make the reduced copy
 */
public record SelfSimilarity(int patch, int scale, int pairs, int bins, long seed) {
  /** Pairs that hold a missing pixel are drawn again, so many times on average at most. */
  private static final int MOST_DRAWS = 50;

  private static final Map<String, String> LEGEND =
      Map.of("within", "within the image", "across", "across scales", "example", "to the example");

  private static final Setting<Integer> PATCH = Setting.whole("patch", 0, 20).orElse(3);
  private static final Setting<Integer> SCALE = Setting.whole("scale", 2, 64).orElse(2);
  private static final Setting<Integer> PAIRS = Setting.whole("pairs", 1, 1_000_000).orElse(10_000);
  private static final Setting<Integer> BINS = Setting.whole("bins", 2, 1000).orElse(50);

  /** What its command takes from users. */
  public static final List<Setting<?>> SETTINGS = List.of(PATCH, SCALE, PAIRS, BINS);

  /** Refuses values out of range. */
  public SelfSimilarity {
    PATCH.check(patch);
    SCALE.check(scale);
    PAIRS.check(pairs);
    BINS.check(bins);
  }

  /** For each bin, the distance at its centre and its share of each kind of pair. */
  public Table histograms(Image image, Plane plane, @Nullable Image example, Monitor monitor) {
    double[][] values = selectedValues(image, plane);
    Map<String, double[]> distances = new LinkedHashMap<>();
    distances.put("within", distances(values, values, "The image", monitor));
    distances.put(
        "across",
        distances(values, reduced(values), "The image, reduced by " + scale + ",", monitor));
    if (example != null) {
      double[][] other = selectedValues(example, example.shape().matching(plane));
      distances.put("example", distances(values, other, "The example", monitor));
    }
    double largest =
        distances.values().stream().flatMapToDouble(Arrays::stream).max().orElseThrow();
    double width = (largest > 0 ? largest : 1) / bins;
    List<double[]> shares = distances.values().stream().map(all -> shares(all, width)).toList();
    Table table =
        new Table(
            "Weft Self-Similarity",
            Stream.concat(Stream.of("distance"), distances.keySet().stream()).toList());
    for (int bin = 0; bin < bins; bin++) {
      List<Object> row = new ArrayList<>(List.of((bin + 0.5) * width));
      for (double[] histogram : shares) {
        row.add(histogram[bin]);
      }
      table.add(row.toArray());
    }
    return table;
  }

  /** The plot of {@link #histograms}. */
  public static Chart chart(Table histograms) {
    return new Chart(
        "Self-similarity",
        "Distance between two patches (L2 norm, image units)",
        "Share of the pairs",
        histograms.columns().stream()
            .skip(1)
            .map(
                name ->
                    new Chart.Series(
                        LEGEND.getOrDefault(name, name),
                        Chart.Style.LINE,
                        histograms.numbers("distance"),
                        histograms.numbers(name)))
            .toList());
  }

  private double[] shares(double[] distances, double width) {
    double[] counts = new double[bins];
    for (double distance : distances) {
      counts[Math.min(bins - 1, (int) (distance / width))]++;
    }
    return Arrays.stream(counts).map(count -> count / distances.length).toArray();
  }

  private double[] distances(double[][] first, double[][] second, String name, Monitor monitor) {
    int side = 2 * patch + 1;
    if (second.length < side || second[0].length < side) {
      throw new WeftException(
          name + " is smaller than a patch of " + side + " x " + side + ". Lower patch or scale.");
    }
    Random random = new Random(seed);
    DoubleSupplier draw =
        () -> {
          monitor.checkCancelled();
          int firstX = random.nextInt(first[0].length - side + 1);
          int firstY = random.nextInt(first.length - side + 1);
          int secondX = random.nextInt(second[0].length - side + 1);
          int secondY = random.nextInt(second.length - side + 1);
          double sum = 0;
          for (int y = 0; y < side; y++) {
            for (int x = 0; x < side; x++) {
              double difference = first[firstY + y][firstX + x] - second[secondY + y][secondX + x];
              sum += difference * difference;
            }
          }
          return Math.sqrt(sum);
        };
    double[] found =
        DoubleStream.generate(draw)
            .limit((long) MOST_DRAWS * pairs)
            .filter(Grid::isMeasured)
            .limit(pairs)
            .toArray();
    if (found.length == 0) {
      throw new WeftException(
          name
              + " has too few patches without a missing pixel. Lower patch, or fill the holes with TV Inpaint.");
    }
    return found;
  }

  private double[][] reduced(double[][] values) {
    double[][] means = new double[values.length / scale][values[0].length / scale];
    for (int y = 0; y < means.length * scale; y++) {
      for (int x = 0; x < means[0].length * scale; x++) {
        means[y / scale][x / scale] += values[y][x] / (scale * scale);
      }
    }
    return means;
  }

  /** The rectangle around the selection, with NaN where a pixel is not selected. */
  private static double[][] selectedValues(Image image, Plane plane) {
    Box box =
        Excerpt.selectedPart(image, new Box(0, 0, image.shape().width(), image.shape().height()));
    Heap.require(10.0 * box.volume(), "A plane of " + image.shape());
    double[][] values = image.read(plane, box.x(), box.y(), box.width(), box.height());
    Selection selection = image.metadata().selection();
    for (int y = 0; selection != null && y < box.height(); y++) {
      for (int x = 0; x < box.width(); x++) {
        values[y][x] = selection.contains(box.x() + x, box.y() + y) ? values[y][x] : Double.NaN;
      }
    }
    return values;
  }
}
