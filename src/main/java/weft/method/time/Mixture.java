package weft.method.time;

import java.util.Arrays;
import weft.kernel.RowFilter;
import weft.kernel.Rows;

/**
 * How the frames of one block are combined, by ridge regression on their {@link Changes}
 * (Herbreteau and Kervrann, "Towards a Unified View of Unsupervised Non-Local Methods for Image
 * Denoising: the NL-Ridge Approach", with time for the group).
 *
 * <p>With X the changes less their mean, one frame a row, and A = (X Xᵀ / r + I)⁻¹, the weights are
 * {@code Θ = I - (3A² - 2A³) + 1 / frames}. Where nothing changes that is the mean; frames that
 * change alike are averaged, and an event of one frame is left as it is. The cubic moves each
 * eigenvalue of A away from a half, so that what is noise in the changes is averaged and what is
 * not is left.
 *
 * <p>In most frames of most blocks nothing changes. Those n quiet frames share a row of X, so they
 * enter as one <i>term</i>: their sum over √n, whose noise is that of one frame. Each other frame
 * is a term by itself.
 */
final class Mixture {
  /** r above. It is low, since what noise is left can still be removed, and what is lost cannot. */
  private static final float RIDGE = 32;

  /** A frame is quiet if the squares of its changes sum to less than this. */
  private static final float QUIET = 0.5f;

  /** Floats cannot invert a matrix whose trace exceeds its ridge by much more than this. */
  private static final float PRECISION = 2e-6f;

  private final int frames;
  private final int[] termOf;

  /** The root of the number of frames in each term. */
  private final float[] roots;

  private final float[][] inverse;

  /** From the changes as {@code [frame][feature]}. */
  Mixture(float[][] changes) {
    frames = changes.length;
    termOf = new int[frames];
    int[] sizes = new int[frames];
    float[][] rows = new float[frames][];
    float[] mean = new float[changes[0].length];
    int terms = 0;
    int quiet = -1;
    for (int frame = 0; frame < frames; frame++) {
      if (squares(changes[frame]) >= QUIET) {
        Rows.addScaled(mean, 1f / frames, changes[frame]);
        rows[terms] = changes[frame].clone();
        termOf[frame] = terms++;
      } else {
        if (quiet < 0) {
          rows[terms] = new float[mean.length];
          quiet = terms++;
        }
        termOf[frame] = quiet;
      }
      sizes[termOf[frame]]++;
    }
    roots = new float[terms];
    for (int term = 0; term < terms; term++) {
      roots[term] = (float) Math.sqrt(sizes[term]);
      Rows.addScaled(rows[term], -1, mean);
      Rows.setScaled(rows[term], roots[term], rows[term]);
    }
    inverse = gram(Arrays.copyOf(rows, terms));
    invert(inverse);
  }

  static float squares(float[] row) {
    float sum = 0;
    for (float value : row) {
      sum += value * value;
    }
    return sum;
  }

  int terms() {
    return roots.length;
  }

  int termOf(int frame) {
    return termOf[frame];
  }

  /** What a frame counts for in its term. */
  float share(int frame) {
    return 1 / roots[termOf[frame]];
  }

  /**
   * The weight of each term in a frame's result. Their squares sum to the noise's share that is
   * left.
   */
  float[] weights(int frame) {
    int own = termOf[frame];
    float[] square = new float[terms()];
    float[] weights = new float[terms()];
    RowFilter.combine(square, inverse, inverse[own], terms(), terms());
    RowFilter.combine(weights, inverse, square, terms(), terms());
    for (int term = 0; term < weights.length; term++) {
      float kept = (term == own ? 1 : 0) - 3 * square[term] + 2 * weights[term];
      weights[term] = kept / roots[own] + roots[term] / frames;
    }
    return weights;
  }

  /** X Xᵀ / r + I. */
  private static float[][] gram(float[][] rows) {
    float[][] byFeature = new float[rows[0].length][rows.length];
    for (int term = 0; term < rows.length; term++) {
      for (int feature = 0; feature < byFeature.length; feature++) {
        byFeature[feature][term] = rows[term][feature] / RIDGE;
      }
    }
    float[][] matrix = new float[rows.length][rows.length];
    float trace = 0;
    for (int term = 0; term < rows.length; term++) {
      RowFilter.combine(matrix[term], byFeature, rows[term], byFeature.length, rows.length);
      trace += matrix[term][term];
    }
    for (int term = 0; term < rows.length; term++) {
      matrix[term][term] += 1 + PRECISION * trace;
    }
    return matrix;
  }

  /** Gauss and Jordan's elimination in place. A positive definite matrix needs no pivoting. */
  private static void invert(float[][] matrix) {
    for (int pivot = 0; pivot < matrix.length; pivot++) {
      float[] source = matrix[pivot];
      float scale = 1 / source[pivot];
      source[pivot] = 1;
      Rows.setScaled(source, scale, source);
      for (float[] row : matrix) {
        if (row != source) {
          float factor = row[pivot];
          row[pivot] = 0;
          Rows.addScaled(row, -factor, source);
        }
      }
    }
  }
}
