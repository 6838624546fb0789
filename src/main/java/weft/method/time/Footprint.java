package weft.method.time;

import weft.image.Grid;
import weft.kernel.Resampling;
import weft.kernel.Rows;
import weft.noise.Correlation;

/**
 * Gives an event back the outline of what it happens in. A cell that lights up for one frame is
 * blurred by any filter of that frame, and its trace loses a fifth of the peak. But the backdrop
 * shows the cell sharply. So what was removed is regressed on the backdrop's detail, in a window,
 * as far as something happens there.
 */
final class Footprint {
  /** The sums are kept for cells of this side. */
  private static final int CELL = 4;

  /** In cells. */
  private static final double WINDOW = 1;

  private static final int DETAIL = 4;

  /** The share of an event's power that is expected in what was removed. */
  private static final float LOST = 0.3f;

  /** In multiples of the noise's variance: the power of an event that counts half. */
  private static final float FAINT_EVENT = 0.015f;

  /** The same for the backdrop's detail. */
  private static final float FAINT_DETAIL = 0.04f;

  private Footprint() {}

  /**
   * Corrects the denoised changes of a plane.
   *
   * @param raw the changes before denoising
   */
  static void restore(Exposure raw, Grid changes, Grid backdrop, Correlation noise) {
    Grid detail = Scales.highPass(backdrop, DETAIL);
    if (raw.known() != null) {
      Rows.multiply(detail, raw.known());
    }
    Grid variance = Resampling.reduce(raw.variance(), CELL / 2);
    Grid event = mean(changes, changes, variance);
    Grid power = mean(detail, detail, variance);
    Grid factor = mean(detail, Rows.addScaled(raw.values().copy(), -1, changes), variance);
    float values = 1 / Scales.gain(noise, CELL * WINDOW);
    for (int y = 0; y < factor.height(); y++) {
      regress(factor.row(y), event.row(y), power.row(y), values);
    }
    Scales.addProduct(changes, Scales.enlarged(factor, CELL, changes), detail);
  }

  private static Grid mean(Grid first, Grid second, Grid variance) {
    return Scales.blur(
        Scales.ratio(Resampling.reduce(Scales.product(first, second), CELL), variance, 0), WINDOW);
  }

  /**
   * The likeliest factor, from so many independent values and a prior that grows with the event.
   */
  private static void regress(float[] products, float[] event, float[] power, float values) {
    for (int x = 0; x < products.length; x++) {
      float square = event[x] * event[x];
      float prior =
          LOST
              * event[x]
              * square
              / (square + FAINT_EVENT * FAINT_EVENT)
              / (power[x] + FAINT_DETAIL);
      products[x] *= values * prior / (1 + values * prior * power[x]);
    }
  }
}
