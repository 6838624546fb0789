package weft.method.variational;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Shape;
import weft.kernel.blur.Psf;
import weft.method.Scene;
import weft.support.Heap;
import weft.support.WeftException;

/** A user's image of a point spread function: checked, and scaled to sum 1 in each channel. */
final class MeasuredPsf {
  /** A sum below this share of the absolute values is zero but for rounding. */
  private static final double LEAST_SUM = 1e-6;

  private final String title;
  private final Shape shape;
  private final List<Psf> channels;

  MeasuredPsf(Image image) {
    this.title = image.title();
    this.shape = image.shape();
    if (shape.frames() > 1) {
      throw refusal(
          "has " + shape.frames() + " time points. Give one plane, or one stack of slices.");
    }
    Heap.require(shape.valueCount() * (Double.BYTES + Float.BYTES), "The PSF " + title);
    this.channels =
        IntStream.range(0, shape.channels()).mapToObj(channel -> read(image, channel)).toList();
  }

  /** Refuses an image that this PSF does not fit. */
  void checkAgainst(Scene scene) {
    int wanted = scene.image().shape().channels();
    if (shape.channels() != 1 && shape.channels() != wanted) {
      throw refusal(
          "has "
              + shape.channels()
              + " channels, but the image has "
              + wanted
              + ". Give one PSF for all, or one for each channel.");
    }
    if (shape.slices() > 1 && !scene.volume()) {
      throw refusal(
          "has "
              + shape.slices()
              + " slices. Use mode=volume on a stack, or give one plane of it.");
    }
  }

  Psf of(int channel) {
    return channels.get(channels.size() == 1 ? 0 : channel);
  }

  private Psf read(Image image, int channel) {
    double[][] rows =
        IntStream.range(0, shape.slices())
            .mapToObj(z -> image.read(new Plane(channel, z, 0)))
            .flatMap(Arrays::stream)
            .toArray(double[][]::new);
    double sum = Arrays.stream(rows).flatMapToDouble(Arrays::stream).sum();
    if (!Double.isFinite(sum)) {
      throw refusal("holds NaN or infinite values. Replace them, with 0 for instance.");
    }
    if (Math.abs(sum)
        <= LEAST_SUM * Arrays.stream(rows).flatMapToDouble(Arrays::stream).map(Math::abs).sum()) {
      throw refusal(
          "sums to zero, so it cannot be normalised. Give the image of a point, with its background subtracted.");
    }
    Grid kernel = new Grid(shape.width(), shape.height(), shape.slices());
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < shape.width(); x++) {
        kernel.row(y)[x] = (float) (rows[y][x] / sum);
      }
    }
    return Psf.of(kernel);
  }

  private WeftException refusal(String problem) {
    return new WeftException("psf: " + title + " " + problem);
  }

  @Override
  public String toString() {
    return title;
  }
}
