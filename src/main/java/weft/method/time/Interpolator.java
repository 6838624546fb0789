package weft.method.time;

import java.util.Arrays;
import weft.image.Grid;

/**
 * Reads a row of a plane at shifted places; beyond the border, the nearest value. The shifts are
 * smooth, so their whole parts hold for long runs. Each run's neighbours are copied into rows, and
 * the arithmetic vectorises.
 */
final class Interpolator {
  static final int LINEAR_TAPS = 2;
  static final int CUBIC_TAPS = 4;

  /** Keys's parameter. At -0.75 the interpolation loses less fine detail than at the usual -0.5. */
  private static final float SHARPNESS = -0.75f;

  private final Grid source;
  private final int taps;

  /** Each pixel's neighbours, as {@code [down][across][x]}. */
  private final float[][][] neighbours;

  private final float[][] lines;
  private final float[] fractionX;
  private final float[] fractionY;

  Interpolator(Grid source, int taps, int length) {
    this.source = source;
    this.taps = taps;
    neighbours = new float[taps][taps][length];
    lines = new float[taps][length];
    fractionX = new float[length];
    fractionY = new float[length];
  }

  /** target[x] = source(left + x + shiftX[x], y + shiftY[x]). */
  void read(float[] target, int left, int y, float[] shiftX, float[] shiftY) {
    int lead = taps / 2 - 1;
    int from = 0;
    while (from < target.length) {
      float wholeX = (float) Math.floor(shiftX[from]);
      float wholeY = (float) Math.floor(shiftY[from]);
      int to = endOfRun(shiftX, shiftY, wholeX, wholeY, from);
      for (int down = 0; down < taps; down++) {
        float[] line =
            source.row(Math.max(0, Math.min(source.height() - 1, y + (int) wholeY + down - lead)));
        for (int across = 0; across < taps; across++) {
          copyClamped(
              line, left + (int) wholeX + across - lead, neighbours[down][across], from, to);
        }
      }
      from = to;
    }
    for (int down = 0; down < taps; down++) {
      between(lines[down], neighbours[down], fractionX);
    }
    between(target, lines, fractionY);
  }

  /** Also notes the run's fractions. */
  private int endOfRun(float[] shiftX, float[] shiftY, float wholeX, float wholeY, int from) {
    for (int x = from; x < fractionX.length; x++) {
      float across = shiftX[x] - wholeX;
      float down = shiftY[x] - wholeY;
      if (across < 0 || across > 1 || down < 0 || down > 1) {
        return x;
      }
      fractionX[x] = across;
      fractionY[x] = down;
    }
    return fractionX.length;
  }

  /** target[x] = line[x + shift], for {@code from <= x < to}. */
  private static void copyClamped(float[] line, int shift, float[] target, int from, int to) {
    int first = Math.max(from, Math.min(to, -shift));
    int end = Math.max(first, Math.min(to, line.length - shift));
    Arrays.fill(target, from, first, line[0]);
    if (end > first) {
      System.arraycopy(line, first + shift, target, first, end - first);
    }
    Arrays.fill(target, end, to, line[line.length - 1]);
  }

  private void between(float[] target, float[][] rows, float[] fraction) {
    if (taps == LINEAR_TAPS) {
      setLine(target, rows[0], rows[1], fraction);
    } else {
      setBend(target, rows, fraction);
      bendLine(target, rows[1], rows[2], fraction);
    }
  }

  private static void setLine(float[] target, float[] first, float[] second, float[] fraction) {
    for (int x = 0; x < target.length; x++) {
      target[x] = first[x] + fraction[x] * (second[x] - first[x]);
    }
  }

  /** Keys's cubic is the line between the middle two values, plus t (1 - t) times this. */
  private static void setBend(float[] bend, float[][] rows, float[] fraction) {
    float[] before = rows[0];
    float[] first = rows[1];
    float[] second = rows[2];
    float[] after = rows[3];
    for (int x = 0; x < bend.length; x++) {
      float rise = second[x] - first[x];
      float atFirst = SHARPNESS * (before[x] - second[x]) - rise;
      float atSecond = SHARPNESS * (after[x] - first[x]) + rise;
      bend[x] = atFirst + fraction[x] * (atSecond - atFirst);
    }
  }

  private static void bendLine(float[] bend, float[] first, float[] second, float[] fraction) {
    for (int x = 0; x < bend.length; x++) {
      bend[x] = first[x] + fraction[x] * (second[x] - first[x] + (1 - fraction[x]) * bend[x]);
    }
  }
}
