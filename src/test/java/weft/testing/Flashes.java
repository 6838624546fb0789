package weft.testing;

import java.util.Random;
import java.util.stream.IntStream;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.kernel.Statistics;

/**
 * Cells of radius 5, at 5 photons a pixel on a background of 3, that each gain 4 photons once: half
 * of them for a single frame, and half fading over four. A trace is a cell's mean in each frame.
 */
public final class Flashes {
  private static final int PITCH = 25;
  private static final int RADIUS = 5;
  private static final double GAIN = 4;

  private final int across;
  private final int[] onsets;
  private final Image clean;
  private final Image noisy;

  /**
   * What became of the traces.
   *
   * @param error their root mean square error, over the raw traces'
   * @param peak the share of an event's height that is kept
   * @param rise the share of it that shows in the frame before
   */
  public record Score(double error, double peak, double rise) {}

  /** A square of so many cells across. */
  public Flashes(int across, int frames, long seed) {
    this.across = across;
    onsets = new Random(seed).ints((long) across * across, 4, frames - 8).toArray();
    clean =
        Pictures.of(
            new Shape(across * PITCH, across * PITCH, 1, 1, frames),
            PixelType.FLOAT32,
            (x, y, plane) -> isInCell(x, y) ? 8 + event(cell(x, y), plane.frame()) : 3);
    noisy = Pictures.photons(clean, seed);
  }

  public Image noisy() {
    return noisy;
  }

  private static boolean isInCell(int x, int y) {
    return Math.hypot(x % PITCH - 12.2, y % PITCH - 12.4) <= RADIUS;
  }

  private int cell(int x, int y) {
    return y / PITCH * across + x / PITCH;
  }

  private double event(int cell, int frame) {
    int since = frame - onsets[cell];
    return since < 0 || (since > 0 && cell % 2 == 1) ? 0 : GAIN * Math.exp(-since / 4.0);
  }

  /** Peak and rise are measured from each trace's median. */
  public Score score(Image result) {
    double[][] truth = traces(clean);
    double[][] traces = traces(result);
    double peak = 0;
    double rise = 0;
    for (int cell = 0; cell < onsets.length; cell++) {
      double base = Statistics.quantile(traces[cell].clone(), 0.5);
      peak += (traces[cell][onsets[cell]] - base) / GAIN / onsets.length;
      rise += (traces[cell][onsets[cell] - 1] - base) / GAIN / onsets.length;
    }
    return new Score(
        Pictures.rms(table(traces), table(truth))
            / Pictures.rms(table(traces(noisy)), table(truth)),
        peak,
        rise);
  }

  private static Image table(double[][] traces) {
    return Pictures.of(
        traces[0].length, traces.length, (frame, cell) -> traces[(int) cell][(int) frame]);
  }

  private double[][] traces(Image movie) {
    long area =
        IntStream.range(0, PITCH * PITCH).filter(at -> isInCell(at % PITCH, at / PITCH)).count();
    double[][] traces = new double[onsets.length][movie.shape().frames()];
    for (int frame = 0; frame < traces[0].length; frame++) {
      double[][] rows = movie.read(new Plane(0, 0, frame));
      for (int y = 0; y < rows.length; y++) {
        for (int x = 0; x < rows.length; x++) {
          traces[cell(x, y)][frame] += isInCell(x, y) ? rows[y][x] / area : 0;
        }
      }
    }
    return traces;
  }
}
