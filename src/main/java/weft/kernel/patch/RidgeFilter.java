package weft.kernel.patch;

import java.util.Arrays;
import weft.kernel.RowFilter;
import weft.kernel.Rows;

/**
 * Replaces each patch of a group by a combination of the group's patches, found by ridge regression
 * on the pilot (Herbreteau and Kervrann, "Towards a Unified View of Unsupervised Non-Local Methods
 * for Image Denoising: the NL-Ridge Approach").
 *
 * <p>With X and Y the pilot's and the noisy patches less their mean patch, as rows, and {@code r =
 * level * pixels * variance}, the noise found is {@code (X Xᵀ / r + I)⁻¹ Y}.
 */
public final class RidgeFilter extends GroupFilter {
  /** Floats cannot invert a matrix whose trace exceeds its ridge by much more than this. */
  private static final float PRECISION = 2e-6f;

  private final float level;
  private final boolean acrossPixels;
  private final int size;
  private final int samples;
  private final SymmetricInverse inverse;
  private final float[][] column;

  /** Four samples' results; even sides and groups of four or more make whole sets of four. */
  private final float[][][] found = new float[4][][];

  private final float[] shares;
  private final float[] mean = new float[Lanes.COUNT];
  private final float[] ridge = new float[Lanes.COUNT];
  private final float[] trace = new float[Lanes.COUNT];

  /** A filter that combines patches, or else the pixels of each patch. */
  public RidgeFilter(Grouping grouping, double level, boolean acrossPixels) {
    this.level = (float) level;
    this.acrossPixels = acrossPixels;
    size = acrossPixels ? grouping.pixels() : grouping.members();
    samples = acrossPixels ? grouping.members() : grouping.pixels();
    inverse = new SymmetricInverse(size);
    column = new float[grouping.members()][];
    Arrays.setAll(found, sample -> Lanes.rows(size));
    shares = new float[grouping.members()];
    Arrays.fill(shares, 1f / shares.length);
  }

  @Override
  void findNoise(Batch batch) {
    centre(batch.noisy());
    centre(batch.pilot());
    fillGram(acrossPixels ? Lanes.transposed(batch.pilot()) : batch.pilot(), batch.variance());
    inverse.invert();
    float[][][] bySample = acrossPixels ? batch.noisy() : Lanes.transposed(batch.noisy());
    for (int first = 0; first < samples; first += found.length) {
      // The inverse is symmetric, so its rows serve as its columns.
      Lanes.multiply(
          found,
          Arrays.copyOfRange(bySample, first, first + found.length),
          inverse.matrix(),
          false);
      for (int sample = first; sample < first + found.length; sample++) {
        for (int i = 0; i < size; i++) {
          float[] spent = bySample[sample][i];
          batch.noisy()[acrossPixels ? sample : i][acrossPixels ? i : sample] =
              found[sample - first][i];
          found[sample - first][i] = spent;
        }
      }
    }
    weigh(batch);
  }

  /**
   * matrix = X Xᵀ / r + I. Where contrast dwarfs the noise, the diagonal grows and less is removed.
   */
  private void fillGram(float[][][] pilot, float[] variance) {
    float[][][] matrix = inverse.matrix();
    System.arraycopy(variance, 0, ridge, 0, Lanes.COUNT);
    Lanes.divideInto(1 / (level * samples), ridge);
    Arrays.fill(trace, 1);
    Lanes.multiply(matrix, pilot, pilot, true);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {

        Rows.multiply(matrix[i][j], ridge);
      }
      Rows.addScaled(trace, PRECISION, matrix[i][i]);
    }
    for (int i = 0; i < size; i++) {
      Rows.addScaled(matrix[i][i], 1, trace);
    }
  }

  /**
   * A member counts by the inverse of the noise left in it: |Θᵢ|² for Θ = I - A⁻¹ + 1 / members.
   */
  private void weigh(Batch batch) {
    float[][][] matrix = inverse.matrix();
    int members = batch.weights().length;
    if (acrossPixels) {
      Arrays.fill(mean, size / (float) members);
      for (int i = 0; i < size; i++) {
        Arrays.fill(ridge, 1);
        Rows.addScaled(ridge, -2, matrix[i][i]);
        Lanes.addProducts(ridge, matrix[i], matrix[i], 0, size);
        Rows.addScaled(mean, 1, ridge);
      }
    }
    for (int i = 0; i < members; i++) {
      float[] weight = batch.weights()[i];
      if (acrossPixels) {
        System.arraycopy(mean, 0, weight, 0, Lanes.COUNT);
      } else {
        Arrays.fill(weight, 1 + 1f / members);
        Rows.addScaled(weight, -2, matrix[i][i]);
        Lanes.addProducts(weight, matrix[i], matrix[i], 0, size);
      }
      Rows.multiply(weight, batch.variance());
      Lanes.divideInto(1, weight);
    }
  }

  private void centre(float[][][] group) {
    for (int pixel = 0; pixel < group[0].length; pixel++) {
      for (int member = 0; member < group.length; member++) {
        column[member] = group[member][pixel];
      }
      RowFilter.combine(mean, column, shares, /* count= */ group.length, /* length= */ Lanes.COUNT);
      for (float[][] patch : group) {
        Rows.addScaled(patch[pixel], -1, mean);
      }
    }
  }
}
