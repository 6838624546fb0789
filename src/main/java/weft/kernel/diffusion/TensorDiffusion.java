package weft.kernel.diffusion;

import weft.image.Grid;
import weft.image.Spacing;
import weft.kernel.Rows;

/**
 * The term div(T grad u) of a plane, with the gradient and a symmetric tensor T at the pixel
 * corners. It sums to zero, so it keeps the mean. For one thread.
 */
public final class TensorDiffusion {
  private final CornerFilter alongX;
  private final CornerFilter alongY;
  private final Grid slopeX;
  private final Grid slopeY;

  /** The three entries of a symmetric tensor at each corner. */
  public record Tensor(Grid xx, Grid xy, Grid yy) {}

  /** The term on planes the size of {@code like}. */
  public TensorDiffusion(Grid like, Spacing spacing) {
    this.alongX = CornerFilter.alongX(spacing);
    this.alongY = CornerFilter.alongY(spacing);
    this.slopeX = CornerFilter.cornersOf(like);
    this.slopeY = slopeX.blank();
  }

  /** The new tensor weight grad u grad uᵀ, with a weight for each corner. */
  public Tensor outerProduct(Grid u, Grid weights) {
    alongX.apply(u, slopeX);
    alongY.apply(u, slopeY);
    return new Tensor(
        product(weights, slopeX, slopeX),
        product(weights, slopeX, slopeY),
        product(weights, slopeY, slopeY));
  }

  /** target += factor div(T grad u); returns the target, which may be u. */
  public Grid add(Grid target, double factor, Tensor tensor, Grid u) {
    alongX.apply(u, slopeX);
    alongY.apply(u, slopeY);
    float[] oldX = new float[slopeX.width()];
    for (int y = 0; y < slopeX.height(); y++) {
      System.arraycopy(slopeX.row(y), 0, oldX, 0, oldX.length);
      toFlux(slopeX.row(y), tensor.xx.row(y), tensor.xy.row(y), slopeY.row(y));
      toFlux(slopeY.row(y), tensor.yy.row(y), tensor.xy.row(y), oldX);
    }
    alongX.addTransposed(target, (float) -factor, slopeX);
    alongY.addTransposed(target, (float) -factor, slopeY);
    return target;
  }

  private static Grid product(Grid weights, Grid first, Grid second) {
    return Rows.multiply(Rows.multiply(weights.copy(), first), second);
  }

  private static void toFlux(float[] slope, float[] diagonal, float[] mixed, float[] otherSlope) {
    for (int x = 0; x < slope.length; x++) {
      slope[x] = diagonal[x] * slope[x] + mixed[x] * otherSlope[x];
    }
  }
}
