package weft.kernel.patch;

import weft.image.Spacing;
import weft.kernel.Gaussian;

/** The separable weights of a patch's pixels. Each axis has an odd number, which sum to 1. */
public record Patch(float[] alongX, float[] alongY, float[] alongZ) {
  /** Gaussian weights. An infinite {@code spread} weighs all pixels alike. */
  public static Patch of(Radii radii, double spread, Spacing spacing) {
    return new Patch(
        Gaussian.taps(spread / spacing.x(), radii.x()),
        Gaussian.taps(spread / spacing.y(), radii.y()),
        Gaussian.taps(spread / spacing.z(), radii.z()));
  }

  public Radii radii() {
    return new Radii(alongX.length / 2, alongY.length / 2, alongZ.length / 2);
  }
}
