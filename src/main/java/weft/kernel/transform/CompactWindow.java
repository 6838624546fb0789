package weft.kernel.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import weft.image.Box;

/** A real window that is zero on most of the spectrum: one run of weights in each of some rows. */
final class CompactWindow implements Window {
  /** A weight for each bin. Bins are signed, and may lie past the Nyquist frequency. */
  interface Formula {
    double at(int kx, int ky);
  }

  private record Run(int kx, int ky, float[] weights) {}

  private final List<Run> runs = new ArrayList<>();

  /** Samples a formula that is zero outside a box of bins. */
  CompactWindow(Box bins, Formula formula) {
    float[] row = new float[bins.width()];
    for (int ky = bins.y(); ky < bins.y() + bins.height(); ky++) {
      addRun(formula, bins.x(), ky, row);
    }
  }

  private void addRun(Formula formula, int left, int ky, float[] row) {
    int first = row.length;
    int last = -1;
    for (int x = 0; x < row.length; x++) {
      row[x] = (float) formula.at(left + x, ky);
      if (row[x] > 0) {
        first = Math.min(first, x);
        last = x;
      }
    }
    if (last >= 0) {
      runs.add(new Run(left + first, ky, Arrays.copyOfRange(row, first, last + 1)));
    }
  }

  @Override
  public void fold(float[][] spectrum, float factor, float[][] folded) {
    addWeighted(spectrum, factor, folded);
  }

  @Override
  public void unfold(float[][] folded, float factor, float[][] spectrum) {
    addWeighted(folded, factor, spectrum);
  }

  @Override
  public double energy(double[] powerX, double[] powerY) {
    double total = 0;
    for (Run run : runs) {
      double sum = 0;
      int kx = Math.floorMod(run.kx, powerX.length);
      for (float weight : run.weights) {
        sum += weight * weight * powerX[kx];
        kx = kx + 1 == powerX.length ? 0 : kx + 1;
      }
      total += sum * powerY[Math.floorMod(run.ky, powerY.length)];
    }
    return total;
  }

  private void addWeighted(float[][] source, float factor, float[][] target) {
    for (Run run : runs) {
      addWeighted(
          run,
          source[Math.floorMod(run.ky, source.length)],
          factor,
          target[Math.floorMod(run.ky, target.length)]);
    }
  }

  private static void addWeighted(Run run, float[] source, float factor, float[] target) {
    float[] weights = run.weights;
    int done = 0;
    while (done < weights.length) {
      int from = Math.floorMod(2 * (run.kx + done), source.length);
      int to = Math.floorMod(2 * (run.kx + done), target.length);
      int unwrapped = Math.min(source.length - from, target.length - to) / 2;
      int count = Math.min(weights.length - done, unwrapped);
      for (int i = 0; i < count; i++) {
        float weight = factor * weights[done + i];
        target[to + 2 * i] += weight * source[from + 2 * i];
        target[to + 2 * i + 1] += weight * source[from + 2 * i + 1];
      }
      done += count;
    }
  }
}
