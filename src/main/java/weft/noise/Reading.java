package weft.noise;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The noise that was measured in a group of blocks. Texture can only raise it, so it errs more
 * upward than downward.
 *
 * @param x with y, where it was taken: a brightness, or a position from 0 to 1
 * @param value a variance, or a factor of one
 * @param chance its relative standard error
 * @param doubt by how much more, relatively, texture may have raised it
 * @param sharp from 0 to 1, how much its blocks look like edges or lines
 */
record Reading(double x, double y, double value, double chance, double doubt, double sharp) {
  private static final double MOST_SHARP = 0.99;

  /** Past so many standard errors, a reading counts less and less (Cauchy's rule). */
  private static final double OUTLIER = 3;

  /** Its weight in a fit of relative errors that has come to this value. */
  double weight(double fitted) {
    double error = error(fitted);
    double excess = Math.log(value / fitted) / (error * OUTLIER);
    return 1 / (error * error * (1 + excess * excess));
  }

  /** The mean squared misfit in standard errors, with outliers tamed: about 1 for a true model. */
  static double misfit(List<Reading> readings, ToDoubleFunction<Reading> model) {
    double sum = 0;
    for (Reading reading : readings) {
      double fitted = model.applyAsDouble(reading);
      double excess = Math.log(reading.value / fitted) / (reading.error(fitted) * OUTLIER);
      sum += OUTLIER * OUTLIER * Math.log1p(excess * excess);
    }
    return sum / readings.size();
  }

  /** The one value that suits all best. */
  static double level(List<Reading> readings) {
    double level = 0;
    for (int round = 0; round < 8; round++) {
      double sum = 0;
      double weights = 0;
      for (Reading reading : readings) {
        double weight =
            round == 0
                ? 1 / (reading.chance * reading.chance + reading.doubt * reading.doubt)
                : reading.weight(level);
        sum += weight * Math.log(reading.value);
        weights += weight;
      }
      level = Math.exp(sum / weights);
    }
    return level;
  }

  Reading doubted(double newDoubt, double newSharp) {
    return new Reading(x, y, value, chance, newDoubt, newSharp);
  }

  /** This reading if what looks like edges is edges: then it may be only an upper bound. */
  Reading atWorst() {
    return doubted(doubt + sharp * sharp / (1 - MOST_SHARP * sharp), sharp);
  }

  private double error(double fitted) {
    return value > fitted ? Math.sqrt(chance * chance + doubt * doubt) : chance;
  }
}
