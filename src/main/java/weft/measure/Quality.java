package weft.measure;

import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Shape;
import weft.kernel.Gaussian;
import weft.kernel.Rows;
import weft.support.WeftException;

/**
 * How close an image is to a clean reference, over the pixels that are measured in both.
 *
 * @param ssim Wang et al.'s structural similarity: an 11 x 11 Gaussian window of sd 1.5, averaged
 *     over the windows that lie inside a plane; NaN if there is none
 */
public record Quality(double psnr, double snr, double ssim, double peak) {
  private static final int RADIUS = 5;
  private static final float[] WINDOW = Gaussian.taps(1.5, RADIUS);

  /** The scores. Without a {@code peak}, it is 255 for an 8-bit reference, else its range. */
  public static Quality of(Image image, Image reference, @Nullable Double peak) {
    requireSameShape(image, reference);
    Shape shape = image.shape();
    Errors errors = new Errors();
    for (int index = 0; index < shape.planeCount(); index++) {
      for (int y = 0; y < shape.height(); y++) {
        errors.add(row(image, index, y), row(reference, index, y));
      }
    }
    if (Double.isNaN(errors.meanSquare())) {
      throw new WeftException("No pixel is measured in both the image and the reference.");
    }
    double top =
        peak != null ? peak : reference.pixelType() == PixelType.UINT8 ? 255 : errors.range();
    DoubleSummaryStatistics similarity = new DoubleSummaryStatistics();
    for (int index = 0; index < shape.planeCount() && shape.width() > 2 * RADIUS; index++) {
      addSimilarities(similarity, image, reference, index, top);
    }
    return new Quality(
        10 * Math.log10(top * top / errors.meanSquare()),
        errors.snr(),
        similarity.getCount() > 0 ? similarity.getAverage() : Double.NaN,
        top);
  }

  /** Refuses a reference of another size. */
  public static void requireSameShape(Image image, Image reference) {
    if (!image.shape().equals(reference.shape())) {
      throw new WeftException(
          "reference: it is "
              + reference.shape()
              + ", but the image is "
              + image.shape()
              + ". Give a reference of the image's size.");
    }
  }

  private static double[] row(Image image, int plane, int y) {
    return image.measuredRow(image.shape().plane(plane), y);
  }

  private static void addSimilarities(
      DoubleSummaryStatistics sum, Image image, Image reference, int plane, double peak) {
    double[][][] recent = new double[WINDOW.length][][];
    for (int y = 0; y < image.shape().height(); y++) {
      recent[y % WINDOW.length] = rowMoments(row(image, plane, y), row(reference, plane, y));
      for (int x = 0; y >= 2 * RADIUS && x < recent[0].length; x++) {
        double[] moments = new double[5];
        for (int i = 0; i < WINDOW.length; i++) {
          double[] part = recent[(y + 1 + i) % WINDOW.length][x];
          for (int moment = 0; moment < moments.length; moment++) {
            moments[moment] += WINDOW[i] * part[moment];
          }
        }
        double similarity = similarity(moments, peak);
        if (Double.isFinite(similarity)) {
          sum.accept(similarity);
        }
      }
    }
  }

  /** The weighted sums of a, b, a², b² and ab in each window along a row. */
  private static double[][] rowMoments(double[] first, double[] second) {
    double[][] moments = new double[first.length - 2 * RADIUS][5];
    for (int x = 0; x < moments.length; x++) {
      for (int i = 0; i < WINDOW.length; i++) {
        double one = first[x + i];
        double other = second[x + i];
        moments[x][0] += WINDOW[i] * one;
        moments[x][1] += WINDOW[i] * other;
        moments[x][2] += WINDOW[i] * one * one;
        moments[x][3] += WINDOW[i] * other * other;
        moments[x][4] += WINDOW[i] * one * other;
      }
    }
    return moments;
  }

  private static double similarity(double[] moments, double peak) {
    // The float taps do not sum to exactly 1, which would swamp the variance of 60000 ± 1.
    double total = Math.pow(Rows.sum(WINDOW), 2);
    double first = moments[0] / total;
    double second = moments[1] / total;
    double variances = (moments[2] + moments[3]) / total - first * first - second * second;
    double covariance = moments[4] / total - first * second;
    double luminanceFloor = Math.pow(0.01 * peak, 2);
    double contrastFloor = Math.pow(0.03 * peak, 2);
    return (2 * first * second + luminanceFloor)
        * (2 * covariance + contrastFloor)
        / ((first * first + second * second + luminanceFloor) * (variances + contrastFloor));
  }
}
