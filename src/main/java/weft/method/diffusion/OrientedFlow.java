package weft.method.diffusion;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import weft.image.Grid;
import weft.image.Spacing;
import weft.kernel.Gaussian;
import weft.kernel.Rows;
import weft.kernel.diffusion.CornerFilter;
import weft.kernel.diffusion.TensorDiffusion;
import weft.kernel.diffusion.TensorDiffusion.Tensor;

/**
 * The step u += tau div(D grad u) of coherence-enhancing diffusion. With J the blurred outer
 * product of the gradient and c the difference of its eigenvalues, D conducts {@code c² / (c² +
 * c0²)} along the structure and almost nothing across it. To keep detail, that is divided by {@code
 * 1 + (m / m0)²}, where m is J's smaller eigenvalue: the squared slope along the structure.
 *
 * <p>J and the flux use one and the same gradient, at the pixel corners. Straight stripes of any
 * angle and period therefore have no flux at all, and are not blurred.
 */
final class OrientedFlow {
  static final double STABILITY_LIMIT = 0.5;

  /** Weickert's alpha: the diffusivity across the structure. */
  private static final float ACROSS = 0.001f;

  /**
   * Where the structure runs along an axis, the corner gradient is blind to noise that alternates
   * across it. This much of the mixed difference removes as much noise there as at 45 degrees.
   */
  private static final float TWIST_DAMPING = 0.07f;

  /** The damping ends where |sin 2t| is one over this, 30 degrees from an axis. */
  private static final float TWIST_CUTOFF = 1.15f;

  /** c0 and m0, in noise variances. */
  private static final float LEAST_COHERENCE = 4e-4f;

  private static final float DETAIL = 0.15f;

  private final Spacing spacing;
  private final TensorDiffusion diffusion;
  private final Grid variance;
  private final boolean keepsDetail;
  private final Grid inside;
  private final Grid damping;
  private final Grid twist;
  private Tensor tensor;

  /** A flow with the noise variance of each pixel, on the known pixels (null for all). */
  OrientedFlow(Grid variance, boolean keepsDetail, Spacing spacing, @Nullable Grid known) {
    this.spacing = spacing;
    this.keepsDetail = keepsDetail;
    this.diffusion = new TensorDiffusion(variance, spacing);
    this.variance = CornerFilter.MEAN.apply(variance, CornerFilter.cornersOf(variance));
    this.inside = withoutBorder(CornerFilter.complete(variance, known));
    this.damping = inside.blank();
    this.twist = inside.blank();
    this.tensor = new Tensor(damping, damping, damping);
  }

  /** Finds the directions of u. */
  void orient(Grid u, double blur, double rho) {
    Tensor outer = diffusion.outerProduct(Gaussian.blur(u, blur, spacing), inside);
    Grid trace = Gaussian.blur(Rows.addScaled(outer.xx().copy(), 1, outer.yy()), rho, spacing);
    // J's anisotropy is the vector c (cos 2t, sin 2t), where t is the gradient's angle.
    Grid cosine = Gaussian.blur(Rows.addScaled(outer.xx(), -1, outer.yy()), rho, spacing);
    Grid sine = Gaussian.blur(Rows.scale(outer.xy(), 2), rho, spacing);
    tensor = outer;
    float twistWeight = (float) (TWIST_DAMPING / (spacing.x() * spacing.y()));
    float[] coherence = new float[inside.width()];
    float[] along = new float[inside.width()];
    for (int y = 0; y < inside.height(); y++) {
      length(coherence, cosine.row(y), sine.row(y));
      Rows.divide(cosine.row(y), coherence);
      Rows.divide(sine.row(y), coherence);
      conductance(along, coherence, variance.row(y), inside.row(y));
      if (keepsDetail) {
        slowAtDetail(along, trace.row(y), coherence, variance.row(y));
      }
      diagonal(tensor.xx().row(y), along, -0.5f, cosine.row(y), inside.row(y));
      diagonal(tensor.yy().row(y), along, 0.5f, cosine.row(y), inside.row(y));
      Rows.setScaled(tensor.xy().row(y), -0.5f, along);
      Rows.multiply(tensor.xy().row(y), sine.row(y));
      dampNearAxes(damping.row(y), twistWeight, along, sine.row(y));
    }
  }

  void step(Grid u, double tau) {
    Rows.multiply(CornerFilter.TWIST.apply(u, twist), damping);
    diffusion.add(u, tau, tensor, u);
    CornerFilter.TWIST.addTransposed(u, (float) -tau, twist);
  }

  /** A mirror would turn oblique stripes into chevrons, so corners on the border carry nothing. */
  private static Grid withoutBorder(Grid corners) {
    Arrays.fill(corners.row(0), 0);
    Arrays.fill(corners.row(corners.height() - 1), 0);
    for (float[] row : corners.rows()) {
      row[0] = 0;
      row[row.length - 1] = 0;
    }
    return corners;
  }

  private static void length(float[] target, float[] first, float[] second) {
    for (int x = 0; x < target.length; x++) {
      target[x] = (float) Math.sqrt(first[x] * first[x] + second[x] * second[x] + 1e-30f);
    }
  }

  private static void conductance(
      float[] target, float[] coherence, float[] variance, float[] inside) {
    for (int x = 0; x < target.length; x++) {
      float ratio = LEAST_COHERENCE * variance[x] / coherence[x];
      target[x] = (1 - 2 * ACROSS) * inside[x] / (1 + ratio * ratio);
    }
  }

  private static void slowAtDetail(
      float[] along, float[] trace, float[] coherence, float[] variance) {
    for (int x = 0; x < along.length; x++) {
      float ratio = (trace[x] - coherence[x]) / (2 * DETAIL * variance[x]);
      along[x] /= 1 + ratio * ratio;
    }
  }

  private static void diagonal(
      float[] target, float[] along, float half, float[] cosine, float[] inside) {
    for (int x = 0; x < target.length; x++) {
      target[x] = ACROSS * inside[x] + along[x] * (0.5f + half * cosine[x]);
    }
  }

  private static void dampNearAxes(float[] target, float weight, float[] along, float[] sine) {
    for (int x = 0; x < target.length; x++) {
      float alignment = Math.max(0, 1 - TWIST_CUTOFF * Math.abs(sine[x]));
      target[x] = weight * along[x] * alignment * alignment;
    }
  }
}
