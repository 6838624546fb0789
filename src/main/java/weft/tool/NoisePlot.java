package weft.tool;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import weft.measure.Chart;
import weft.method.Survey;

/** The measurements behind a noise model, with the model drawn through them. */
public final class NoisePlot {
  private static final int FIT_POINTS = 64;

  private NoisePlot() {}

  /** Variance against brightness, for each channel. */
  public static Chart of(Survey survey) {
    List<Chart.Series> series = new ArrayList<>();
    for (int index = 0; index < survey.channels().size(); index++) {
      Survey.Channel channel = survey.channels().get(index);
      double[] means = channel.estimate().means();
      String prefix = survey.channels().size() > 1 ? "channel " + (index + 1) + ", " : "";
      if (means.length > 0) {
        series.add(
            new Chart.Series(
                prefix + "measured", Chart.Style.POINTS, means, channel.estimate().variances()));
      }
      double least = Arrays.stream(means).min().orElse(channel.min());
      double most = Arrays.stream(means).max().orElse(channel.max());
      double[] levels =
          IntStream.rangeClosed(0, FIT_POINTS)
              .mapToDouble(i -> least + (most - least) * i / FIT_POINTS)
              .toArray();
      series.add(
          new Chart.Series(
              prefix + "fit",
              Chart.Style.LINE,
              levels,
              Arrays.stream(levels).map(channel.noise()::variance).toArray()));
    }
    return new Chart(
        "Noise against brightness",
        "Brightness (image units)",
        "Variance (image units squared)",
        series);
  }
}
