package weft.method.time;

import weft.image.Grid;
import weft.kernel.Resampling;
import weft.kernel.Rows;
import weft.noise.Correlation;

/**
 * A frame's middle frequencies at half its size, from which motion and cuts are told. Without the
 * lowest frequencies, a change of brightness is not taken for motion.
 *
 * @param variance the noise's in {@code detail}
 */
record Outline(Grid detail, Grid variance) {
  /** Stands in for one that has served, so that its memory is free. */
  static final Outline NONE = new Outline(new Grid(1, 1), new Grid(1, 1));

  /** In the reduced pixels. With the reduction it makes about {@link #BLUR_IN_PIXELS}. */
  private static final double BLUR = 0.6;

  private static final double BLUR_IN_PIXELS = 1.3;
  private static final int BACKGROUND_REDUCTION = 4;

  /** The reduced pixels that hold one independent value of the noise. */
  static final float GRAIN = (float) (Math.PI * BLUR_IN_PIXELS * BLUR_IN_PIXELS);

  /** Of a plane, or of the mean of a volume's slices. */
  static Outline of(Exposure exposure, Correlation noise) {
    int depth = exposure.values().depth();
    Grid mean = Resampling.reduce(exposure.values().slice(0), 2);
    Grid variance = exposure.variance().slice(0).copy();
    for (int z = 1; z < depth; z++) {
      Rows.addScaled(mean, 1, Resampling.reduce(exposure.values().slice(z), 2));
      Rows.addScaled(variance, 1, exposure.variance().slice(z));
    }
    return new Outline(
        Scales.highPass(Scales.blur(Rows.scale(mean, 1f / depth), BLUR), BACKGROUND_REDUCTION),
        Rows.scale(variance, Scales.gain(noise, BLUR_IN_PIXELS) / depth / depth));
  }
}
