package weft.method.repair;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Finds the sharp peaks of a spectrum. A ridge, as lines and streaks make, has none. */
final class Peaks {
  /** A peak's power over the median around it. Noise reaches 20 once in a million bins. */
  private static final double PROMINENCE = 40;

  /** The median is taken from so many bins away, to clear the window's own lobe, up to FAR. */
  private static final int NEAR = 3;

  private static final int FAR = 10;

  /** Slower waves, in cycles per pixel and across the sample, cannot be told from the picture. */
  private static final double SLOWEST = 0.008;

  private static final int LEAST_CYCLES = 5;

  private record Peak(Wave wave, double power) {}

  private Peaks() {}

  /** The waves that stand out, strongest first. */
  static List<Wave> of(Spectrum spectrum) {
    List<Peak> peaks = new ArrayList<>();
    Ranks ranks = new Ranks();
    int width = spectrum.width();
    int height = spectrum.height();
    for (int binX = 0; binX <= width / 2; binX++) {
      boolean mirrored = binX == 0 || binX == width / 2;
      for (int binY = mirrored ? 0 : 1 - height / 2; binY <= height / 2; binY++) {
        float power = spectrum.bin(binX, binY);
        float beside = spectrum.bin(binX, binY + NEAR + 1) + spectrum.bin(binX, binY - NEAR - 1);
        if (power > PROMINENCE / 6 * beside
            && isSummit(spectrum, binX, binY)
            && isProminent(spectrum, binX, binY, ranks)) {
          double right = offset(spectrum.bin(binX - 1, binY), power, spectrum.bin(binX + 1, binY));
          double down = offset(spectrum.bin(binX, binY - 1), power, spectrum.bin(binX, binY + 1));
          Wave wave = new Wave((binX + right) / width, (binY + down) / height);
          if (wave.frequency() > SLOWEST && Math.hypot(binX, binY) >= LEAST_CYCLES) {
            peaks.add(new Peak(wave, power));
          }
        }
      }
    }
    peaks.sort(Comparator.comparingDouble(Peak::power).reversed());
    return peaks.stream().map(Peak::wave).toList();
  }

  private static boolean isSummit(Spectrum spectrum, int binX, int binY) {
    float power = spectrum.bin(binX, binY);
    for (int neighbour = 0; neighbour < 9; neighbour++) {
      if (spectrum.bin(binX + neighbour % 3 - 1, binY + neighbour / 3 - 1) > power) {
        return false;
      }
    }
    return true;
  }

  /** Whether a bin stands out along x, along y, and along the ray from 0. */
  private static boolean isProminent(Spectrum spectrum, int binX, int binY, Ranks ranks) {
    double longer = Math.max(1, Math.max(binX, Math.abs(binY)));
    double[][] directions = {{1, 0}, {0, 1}, {binX / longer, binY / longer}};
    for (double[] direction : directions) {
      ranks.clear();
      for (int distance = NEAR; distance <= FAR; distance++) {
        int right = (int) Math.round(distance * direction[0]);
        int down = (int) Math.round(distance * direction[1]);
        ranks.add(spectrum.bin(binX + right, binY + down));
        ranks.add(spectrum.bin(binX - right, binY - down));
      }
      if (spectrum.bin(binX, binY) < PROMINENCE * ranks.median()) {
        return false;
      }
    }
    return true;
  }

  /** The top of the Gaussian through three bins, from the middle one. */
  private static double offset(double before, double here, double after) {
    double rise = Math.log(here / (before + 1e-9 * here));
    double fall = Math.log(here / (after + 1e-9 * here));
    return rise + fall > 0 ? 0.5 * (rise - fall) / (rise + fall) : 0;
  }
}
