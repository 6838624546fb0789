package weft.method.diffusion;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.image.Grid;
import weft.image.Spacing;
import weft.kernel.ConjugateGradients;
import weft.kernel.Gaussian;
import weft.kernel.Monitor;
import weft.kernel.Rows;
import weft.kernel.diffusion.CornerFilter;
import weft.kernel.diffusion.TensorDiffusion;
import weft.kernel.diffusion.TensorDiffusion.Tensor;

/**
 * The implicit Perona-Malik step on quadratic B-spline coefficients c, by Newton's method:
 *
 * <pre>F(c) = A (c - old) - tau div(gamma grad c) = 0,   gamma = 1 / (1 + |grad c|² / kappa²)</pre>
 *
 * with the mass matrix A, and the integrals taken at the pixel corners.
 */
final class SplineFlow {
  /** F is the gradient of a convex function up to tau = 4/15; beyond, a step is not unique. */
  static final double STABILITY_LIMIT = 0.25;

  private static final float[] MASS = {1 / 120f, 26 / 120f, 66 / 120f, 26 / 120f, 1 / 120f};
  private static final float[] AT_CENTRES = {1 / 8f, 6 / 8f, 1 / 8f};

  /** The inverse of AT_CENTRES, to the precision of a float. */
  private static final float[] INTERPOLATION = exponential(2 * Math.sqrt(2) - 3, 9);

  /** Near the inverse of MASS, whose larger pole is -0.43. It sums to 1, so the mean is kept. */
  private static final float[] PRECONDITIONER = exponential(-0.36, 2);

  private static final int MAX_NEWTON = 40;
  private static final int MAX_LINEAR = 50;
  private static final int MAX_HALVINGS = 6;
  private static final double NEWTON_REDUCTION = 1e-3;
  private static final double LINEAR_REDUCTION = 0.1;

  private final TensorDiffusion diffusion;
  private final Grid kappaSquared;
  private final Grid complete;
  private final Grid zeros;

  /** Coefficients c with F(c), its size, and what the Jacobian at c is made of. */
  private record Iterate(Grid c, Grid residual, double size, Tensor outer, Grid gamma) {}

  /** A flow with kappa² at each pixel, on the known pixels (null for all). */
  SplineFlow(Grid kappaSquared, Spacing spacing, @Nullable Grid known) {
    this.diffusion = new TensorDiffusion(kappaSquared, spacing);
    this.kappaSquared = CornerFilter.MEAN.apply(kappaSquared, CornerFilter.cornersOf(kappaSquared));
    this.complete = CornerFilter.complete(kappaSquared, known);
    this.zeros = complete.blank();
  }

  /** The coefficients of the spline through these pixels. */
  static Grid interpolate(Grid pixels) {
    return filter(pixels, INTERPOLATION);
  }

  /** The spline's values at the pixel centres. */
  static Grid sample(Grid coefficients) {
    return filter(coefficients, AT_CENTRES);
  }

  /** Advances the coefficients by the time tau. */
  void step(Grid coefficients, double tau, Monitor monitor) {
    Iterate now = evaluate(coefficients, coefficients, tau);
    double goal = now.size * NEWTON_REDUCTION * NEWTON_REDUCTION;
    for (int i = 0; i < MAX_NEWTON && now.size > goal; i++) {
      Tensor slopeOfFlux = linearise(now);
      Grid update =
          ConjugateGradients.solve(
              v -> diffusion.add(filter(v, MASS), -tau, slopeOfFlux, v),
              r -> filter(r, PRECONDITIONER),
              now.residual,
              MAX_LINEAR,
              LINEAR_REDUCTION,
              monitor);
      Iterate next = descend(now, update, coefficients, tau);
      if (next == null) {
        break;
      }
      now = next;
    }
    Rows.addScaled(coefficients, 1, Rows.addScaled(now.c.copy(), -1, coefficients));
  }

  /** Halves the update until F shrinks; null once rounding is all that is left of F. */
  private @Nullable Iterate descend(Iterate from, Grid update, Grid old, double tau) {
    for (int halvings = 0; halvings <= MAX_HALVINGS; halvings++) {
      Iterate trial =
          evaluate(Rows.addScaled(from.c.copy(), -1f / (1 << halvings), update), old, tau);
      if (trial.size < from.size) {
        return trial;
      }
    }
    return null;
  }

  private Iterate evaluate(Grid c, Grid old, double tau) {
    Tensor outer = diffusion.outerProduct(c, complete);
    Grid gamma = complete.copy();
    for (int y = 0; y < gamma.height(); y++) {
      multiplyByGamma(gamma.row(y), kappaSquared.row(y), outer.xx().row(y), outer.yy().row(y));
    }
    Grid residual = filter(Rows.addScaled(c.copy(), -1, old), MASS);
    diffusion.add(residual, -tau, new Tensor(gamma, zeros, gamma), c);
    return new Iterate(
        c, residual, Rows.dot(residual, filter(residual, PRECONDITIONER)), outer, gamma);
  }

  /** gamma I - (2 gamma² / kappa²) grad c grad cᵀ, in place of the iterate's outer product. */
  private Tensor linearise(Iterate at) {
    Tensor tensor = at.outer;
    float[] factor = new float[complete.width()];
    for (int y = 0; y < complete.height(); y++) {
      slopeOfGamma(factor, at.gamma.row(y), kappaSquared.row(y));
      Rows.multiply(tensor.xx().row(y), factor);
      Rows.multiply(tensor.xy().row(y), factor);
      Rows.multiply(tensor.yy().row(y), factor);
    }
    Rows.addScaled(tensor.xx(), 1, at.gamma);
    Rows.addScaled(tensor.yy(), 1, at.gamma);
    return tensor;
  }

  private static void multiplyByGamma(
      float[] target, float[] kappaSquared, float[] xx, float[] yy) {
    for (int x = 0; x < target.length; x++) {
      target[x] *= kappaSquared[x] / (kappaSquared[x] + xx[x] + yy[x] + Float.MIN_NORMAL);
    }
  }

  private static void slopeOfGamma(float[] target, float[] gamma, float[] kappaSquared) {
    for (int x = 0; x < target.length; x++) {
      target[x] = -2 * gamma[x] * gamma[x] / (kappaSquared[x] + Float.MIN_NORMAL);
    }
  }

  private static Grid filter(Grid plane, float[] taps) {
    return Gaussian.filter(plane, taps, taps, taps);
  }

  /** The taps pole^|i| for |i| up to a radius, scaled to sum 1. */
  private static float[] exponential(double pole, int radius) {
    double sum =
        IntStream.rangeClosed(-radius, radius).mapToDouble(i -> Math.pow(pole, Math.abs(i))).sum();
    float[] taps = new float[2 * radius + 1];
    for (int i = 0; i < taps.length; i++) {
      taps[i] = (float) (Math.pow(pole, Math.abs(i - radius)) / sum);
    }
    return taps;
  }
}
