package weft.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.image.Box;
import weft.image.Display;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Planes;
import weft.image.Shape;
import weft.kernel.Gaussian;
import weft.kernel.Monitor;
import weft.kernel.Rows;
import weft.noise.SimulatedNoise;

/** Synthetic images, noise and errors for tests and benchmarks. */
public final class Pictures {
  private Pictures() {}

  /** A value for each position. */
  public interface Formula {
    double at(int x, int y, Plane plane);
  }

  /** A float plane. */
  public static Image of(int width, int height, DoubleBinaryOperator formula) {
    return of(
        new Shape(width, height), PixelType.FLOAT32, (x, y, plane) -> formula.applyAsDouble(x, y));
  }

  /** A hyperstack, filled in ImageJ's order. */
  public static Image of(Shape shape, PixelType type, Formula formula) {
    Planes planes = Planes.allocate(shape, type);
    double[][] row = new double[1][shape.width()];
    for (int index = 0; index < shape.planeCount(); index++) {
      Plane plane = shape.plane(index);
      for (int y = 0; y < shape.height(); y++) {
        for (int x = 0; x < shape.width(); x++) {
          row[0][x] = formula.at(x, y, plane);
        }
        planes.write(plane, 0, y, row);
      }
    }
    return planes.toImage(Metadata.titled("picture"));
  }

  /** A disc, a bar, stripes and a gentle wave, between 40 and 200. */
  public static Image scene(int width, int height) {
    return of(
        width,
        height,
        (x, y) ->
            90
                + 15 * Math.sin(x / 19.0) * Math.cos(y / 23.0)
                + (Math.hypot(x % 96 - 30, y % 96 - 30) < 18 ? 70 : 0)
                + (Math.abs(x % 96 - 72) < 6 ? -35 : 0)
                + (y % 96 > 62 && x % 96 < 56 ? 25 * Math.sin(0.7 * x + 0.4 * y) : 0));
  }

  /** A wavy surface with the rings of a lathe and 40 scratches near 30 and 150 degrees. */
  public static Image turnedSurface() {
    return of(
        256,
        256,
        (x, y) -> {
          double height =
              128
                  + 15 * Math.sin(2 * Math.PI * x / 180) * Math.cos(2 * Math.PI * y / 140)
                  + 8 * Math.sin(2 * Math.PI * Math.hypot(x + 200, y - 100) / 7);
          for (int k = 0; k < 40; k++) {
            double heading = (k % 2 == 1 ? 1 : -1) * (0.5 + 0.1 * Math.sin(k));
            double distance =
                (x - 128) * Math.sin(heading)
                    + (y - 128) * Math.cos(heading)
                    - 160 * (2 * (0.618034 * k % 1) - 1);
            height -=
                (15 + 8 * (k % 5)) * Math.exp(-0.5 * Math.pow(distance / (0.7 + 0.4 * (k % 3)), 2));
          }
          return height;
        });
  }

  /** A volume of overlapping Gaussian blobs, 2 to 5 voxels wide. */
  public static Image blobs(int side, int slices) {
    Random random = new Random(side);
    List<double[]> blobs =
        Stream.generate(
                () ->
                    new double[] {
                      side * random.nextDouble(),
                      side * random.nextDouble(),
                      slices * random.nextDouble(),
                      2 + 3 * random.nextDouble()
                    })
            .limit(side * side * slices / 4000 + 1)
            .toList();
    return of(
        new Shape(side, side, 1, slices, 1),
        PixelType.FLOAT32,
        (x, y, plane) -> {
          double value = 20;
          for (double[] blob : blobs) {
            double squared =
                Math.pow(x - blob[0], 2)
                    + Math.pow(y - blob[1], 2)
                    + Math.pow(plane.slice() - blob[2], 2);
            value +=
                squared < 25 * blob[3] * blob[3]
                    ? 130 * Math.exp(-squared / (2 * blob[3] * blob[3]))
                    : 0;
          }
          return value;
        });
  }

  /** Each value changed, in ImageJ's order, and stored as a type. The metadata is kept. */
  public static Image map(Image image, PixelType type, DoubleUnaryOperator change) {
    double[] values = values(image);
    int[] next = {0};
    return of(image.shape(), type, (x, y, plane) -> change.applyAsDouble(values[next[0]++]))
        .with(image.metadata());
  }

  /** A float copy with Gaussian noise, unclipped. */
  public static Image noisy(Image clean, double sigma, long seed) {
    Random random = new Random(seed);
    return map(clean, PixelType.FLOAT32, value -> value + sigma * random.nextGaussian());
  }

  /** A float copy of a plane with Gaussian noise that is blurred by {@code blur} pixels. */
  public static Image correlated(Image clean, double sigma, double blur, long seed) {
    Image zero = map(clean, PixelType.FLOAT32, value -> 0);
    Grid noise = Gaussian.blurSlices(grid(noisy(zero, 1, seed)), blur);
    return image(Rows.addScaled(grid(clean), (float) (sigma / rms(image(noise), zero)), noise));
  }

  /** A float copy with photon noise: each value is a mean count. */
  public static Image photons(Image clean, long seed) {
    Planes counts = Planes.allocate(clean.shape(), PixelType.FLOAT32);
    new SimulatedNoise(0, 1, seed).add(clean, counts, Monitor.NONE);
    return counts.toImage(clean.metadata());
  }

  /** A rectangle of the first plane. */
  public static Image crop(Image image, Box box) {
    double[][] rows = image.read(Plane.FIRST, box.x(), box.y(), box.width(), box.height());
    return of(new Shape(box.width(), box.height()), image.pixelType(), (x, y, plane) -> rows[y][x]);
  }

  /** One plane of a hyperstack. */
  public static Image plane(Image image, Plane which) {
    double[][] rows = image.read(which);
    return of(
        new Shape(rows[0].length, rows.length), image.pixelType(), (x, y, plane) -> rows[y][x]);
  }

  /** Three channels, marked as red, green and blue. */
  public static Image asRgb(Image image) {
    return image.with(
        image.metadata().withDisplay(new Display(Display.Colours.RGB, List.of(), List.of())));
  }

  /** Every value, in ImageJ's order. */
  public static double[] values(Image image) {
    return IntStream.range(0, image.shape().planeCount())
        .mapToObj(index -> image.read(image.shape().plane(index)))
        .flatMap(Arrays::stream)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  public static double mean(Image image) {
    return number(Arrays.stream(values(image)).average().orElseThrow());
  }

  /** The root mean square of the difference. */
  public static double rms(Image first, Image second) {
    return Math.sqrt(
        differences(first, second).map(error -> error * error).average().orElseThrow());
  }

  /** The largest absolute difference. */
  public static double worst(Image first, Image second) {
    return differences(first, second).map(Math::abs).max().orElseThrow();
  }

  /** The clean image's variance over the error's, in dB. */
  public static double snr(Image result, Image clean) {
    double mean = mean(clean);
    return 20
        * Math.log10(rms(clean, map(clean, PixelType.FLOAT32, value -> mean)) / rms(result, clean));
  }

  /** With peak 255. */
  public static double psnr(Image result, Image clean) {
    return 20 * Math.log10(255 / rms(result, clean));
  }

  /** The first channel and frame. */
  public static Grid grid(Image image) {
    Shape shape = image.shape();
    Grid grid = new Grid(shape.width(), shape.height(), shape.slices());
    for (int z = 0; z < shape.slices(); z++) {
      double[][] rows = image.read(new Plane(0, z, 0));
      for (int y = 0; y < rows.length; y++) {
        PixelType.FLOAT32.store(rows[y], grid.row(y, z), 0);
      }
    }
    return grid;
  }

  public static Image image(Grid grid) {
    return of(
        new Shape(grid.width(), grid.height(), 1, grid.depth(), 1),
        PixelType.FLOAT32,
        (x, y, plane) -> grid.row(y, plane.slice())[x]);
  }

  private static DoubleStream differences(Image first, Image second) {
    assertThat(first.shape()).isEqualTo(second.shape());
    double[] left = values(first);
    double[] right = values(second);
    return IntStream.range(0, left.length).mapToDouble(i -> number(left[i] - right[i]));
  }

  /** AssertJ takes NaN to be greater than any number, so no measure may give it. */
  private static double number(double measure) {
    if (Double.isNaN(measure)) {
      throw new AssertionError("An image that is being measured holds NaN.");
    }
    return measure;
  }
}
