package weft.method.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class MixtureTest {
  private static final int FEATURES = 6;
  private static final double RIDGE = 32;

  @Property(seed = "1", tries = 30)
  void quietFramesAsOneTermGiveTheWeightsOfTheLiteralFormula(
      @ForAll @IntRange(min = 2, max = 12) int frames, @ForAll long seed) {
    Random random = new Random(seed);
    float[][] changes = new float[frames][FEATURES];
    for (float[] frame : changes) {
      boolean quiet = random.nextBoolean();
      for (int feature = 0; !quiet && feature < FEATURES; feature++) {
        frame[feature] = 1 + 5 * random.nextFloat();
      }
    }
    double[][] inverse = inverse(gram(changes));
    double[][] square = product(inverse, inverse);
    double[][] cube = product(square, inverse);
    Mixture mixture = new Mixture(changes);
    for (int frame = 0; frame < frames; frame++) {
      float[] weights = mixture.weights(frame);
      for (int other = 0; other < frames; other++) {
        double expected =
            (other == frame ? 1 : 0)
                - 3 * square[frame][other]
                + 2 * cube[frame][other]
                + 1.0 / frames;
        assertThat((double) weights[mixture.termOf(other)] * mixture.share(other))
            .isCloseTo(expected, within(1e-3));
      }
    }
  }

  /** X Xᵀ / r + I, for the changes less their mean. */
  private static double[][] gram(float[][] changes) {
    double[][] gram = new double[changes.length][changes.length];
    for (int feature = 0; feature < FEATURES; feature++) {
      double mean = 0;
      for (float[] frame : changes) {
        mean += (double) frame[feature] / changes.length;
      }
      for (int row = 0; row < gram.length; row++) {
        for (int column = 0; column < gram.length; column++) {
          gram[row][column] +=
              (changes[row][feature] - mean) * (changes[column][feature] - mean) / RIDGE
                  + (row == column ? 1.0 / FEATURES : 0);
        }
      }
    }
    return gram;
  }

  /** By Newton's iteration B = 2B - B M B, from a multiple of I that is small enough. */
  private static double[][] inverse(double[][] matrix) {
    double[][] inverse = new double[matrix.length][matrix.length];
    for (int row = 0; row < matrix.length; row++) {
      inverse[row][row] = 1e-3;
    }
    for (int round = 0; round < 30; round++) {
      double[][] excess = product(inverse, product(matrix, inverse));
      for (int row = 0; row < matrix.length; row++) {
        for (int column = 0; column < matrix.length; column++) {
          inverse[row][column] = 2 * inverse[row][column] - excess[row][column];
        }
      }
    }
    return inverse;
  }

  private static double[][] product(double[][] left, double[][] right) {
    double[][] product = new double[left.length][left.length];
    for (int row = 0; row < left.length; row++) {
      for (int column = 0; column < left.length; column++) {
        for (int inner = 0; inner < left.length; inner++) {
          product[row][column] += left[row][inner] * right[inner][column];
        }
      }
    }
    return product;
  }
}
