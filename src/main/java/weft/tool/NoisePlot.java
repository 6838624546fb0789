package weft.tool;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import weft.image.Image;
import weft.image.Shape;
import weft.measure.Chart;
import weft.method.Survey;
import weft.noise.Correlation;
import weft.noise.Noise;
import weft.support.Text;

/** A noise model on a page: its curve through the measurements, its spectrum and its map. */
public final class NoisePlot {
  private static final int POINTS = 64;
  private static final int MOST_LISTED = 4;
  private static final double NYQUIST = 0.5;

  /** The colours of an even map span this much, so that it does not look uneven. */
  private static final double LEAST_RANGE = 0.1;

  private static final String RELATIVE = "Sigma, relative";

  private final Survey survey;
  private final Shape shape;

  private NoisePlot(Survey survey, Shape shape) {
    this.survey = survey;
    this.shape = shape;
  }

  /** The page of an image's survey. Its own series are those of the curve. */
  public static Chart of(Survey survey, Image image) {
    NoisePlot plot = new NoisePlot(survey, image.shape());
    Chart curve = plot.curve();
    List<Chart> plots = new ArrayList<>(List.of(curve, plot.spectrum(), plot.overPlace()));
    if (image.shape().slices() > 1 || image.shape().frames() > 1) {
      plots.add(plot.overPlanes());
    }
    String subtitle = image.title() + ": " + survey.summary(image.metadata().scale().valueUnit());
    return new Chart(
        curve.title(),
        curve.labelX(),
        curve.labelY(),
        curve.series(),
        false,
        new Chart.Page(subtitle, plot.map(), plots, plot.figures()));
  }

  private Chart curve() {
    List<Chart.Series> series = new ArrayList<>();
    forChannels(
        (prefix, channel) -> {
          double[] means = channel.estimate().means();
          if (means.length > 0) {
            series.add(
                new Chart.Series(
                    prefix + "measured",
                    Chart.Style.POINTS,
                    means,
                    channel.estimate().variances()));
          }
          double least = Arrays.stream(means).min().orElse(channel.min());
          double most = Arrays.stream(means).max().orElse(channel.max());
          series.add(line(prefix + "fit", least, most, channel.noise()::variance));
        });
    return new Chart(
        "Noise against brightness",
        "Brightness (image units)",
        "Variance (image units squared)",
        series);
  }

  private Chart spectrum() {
    List<Chart.Series> series = new ArrayList<>();
    forChannels(
        (prefix, channel) -> {
          Correlation noise = channel.noise().autocorrelation();
          series.add(line(prefix + "along x", 0, NYQUIST, f -> noise.power(f, 0)));
          series.add(line(prefix + "along y", 0, NYQUIST, f -> noise.power(0, f)));
          if (survey.channels().size() == 1) {
            double each = Math.sqrt(0.5);
            series.add(line("falling diagonal", 0, NYQUIST, f -> noise.power(each * f, each * f)));
            series.add(line("rising diagonal", 0, NYQUIST, f -> noise.power(each * f, -each * f)));
          }
        });
    return new Chart(
        "Noise spectrum", "Cycles per pixel", "Power, over that of white noise", series);
  }

  private Chart overPlace() {
    double right = shape.width() - 1.0;
    double bottom = shape.height() - 1.0;
    List<Chart.Series> series = new ArrayList<>();
    forChannels(
        (prefix, channel) -> {
          Noise noise = channel.noise();
          series.add(
              line(prefix + "middle row", 0, right, x -> Math.sqrt(noise.factorAt(x, bottom / 2))));
          series.add(
              line(
                  prefix + "middle column",
                  0,
                  bottom,
                  y -> Math.sqrt(noise.factorAt(right / 2, y))));
        });
    return new Chart("Noise over the field", "Position (pixels)", RELATIVE, series);
  }

  private Chart overPlanes() {
    List<Chart.Series> series = new ArrayList<>();
    int slice = shape.slices() / 2;
    int frame = shape.frames() / 2;
    forChannels(
        (prefix, channel) -> {
          Noise noise = channel.noise();
          if (shape.slices() > 1) {
            series.add(
                steps(prefix + "slices", shape.slices(), z -> Math.sqrt(noise.factorIn(z, frame))));
          }
          if (shape.frames() > 1) {
            series.add(
                steps(
                    prefix + "time points",
                    shape.frames(),
                    t -> Math.sqrt(noise.factorIn(slice, t))));
          }
        });
    return new Chart("Noise over depth and time", "Slice or time point", RELATIVE, series);
  }

  /** Of the first channel whose noise is uneven, or else the first. */
  private Chart.Relief map() {
    List<Noise> all = survey.channels().stream().map(Survey.Channel::noise).toList();
    Noise noise = all.stream().filter(Noise::isUneven).findFirst().orElse(all.get(0));
    double[][] factors = new double[POINTS][POINTS];
    double low = 1 - LEAST_RANGE;
    double high = 1 + LEAST_RANGE;
    for (int y = 0; y < POINTS; y++) {
      for (int x = 0; x < POINTS; x++) {
        factors[y][x] =
            Math.sqrt(
                noise.factorAt(
                    (x + 0.5) * shape.width() / POINTS, (y + 0.5) * shape.height() / POINTS));
        low = Math.min(low, factors[y][x]);
        high = Math.max(high, factors[y][x]);
      }
    }
    return new Chart.Relief(factors, low, high, "x sigma", shape.width(), shape.height(), "pixels");
  }

  private List<String> figures() {
    List<String> figures = new ArrayList<>();
    for (int index = 0; index < Math.min(MOST_LISTED, survey.channels().size()); index++) {
      Survey.Channel channel = survey.channels().get(index);
      Noise noise = channel.noise();
      if (survey.channels().size() > 1) {
        figures.add("Channel " + (index + 1) + "\t");
      }
      figures.add("sigma\t" + Text.rounded(noise.sigma(), 4));
      figures.add("gain\t" + Text.rounded(noise.gain(), 4));
      figures.add("offset\t" + Text.rounded(noise.offset(), 4));
      figures.add("corr.\t" + Text.rounded(noise.correlation(), 2));
      figures.add("verdict\t" + Text.of(channel.verdict()));
    }
    // They are set in two columns, between which no channel is to be split.
    int listed = Math.min(MOST_LISTED, survey.channels().size());
    if (listed > 1 && listed % 2 == 1) {
      figures.addAll(Collections.nCopies(figures.size() / listed, " \t"));
    }
    return figures;
  }

  /** Gives each channel with what its entries in a legend start with. */
  private void forChannels(BiConsumer<String, Survey.Channel> action) {
    for (int index = 0; index < survey.channels().size(); index++) {
      action.accept(
          survey.channels().size() > 1 ? "channel " + (index + 1) + ", " : "",
          survey.channels().get(index));
    }
  }

  private static Chart.Series line(
      String name, double from, double to, DoubleUnaryOperator function) {
    double[] x =
        IntStream.rangeClosed(0, POINTS)
            .mapToDouble(i -> from + (to - from) * i / POINTS)
            .toArray();
    return new Chart.Series(name, Chart.Style.LINE, x, Arrays.stream(x).map(function).toArray());
  }

  /** Over indices, which are shown from 1. */
  private static Chart.Series steps(String name, int count, IntToDoubleFunction function) {
    int points = Math.min(count, POINTS);
    int[] indices =
        IntStream.range(0, points).map(i -> (int) (i * (count - 1L) / (points - 1))).toArray();
    return new Chart.Series(
        name,
        Chart.Style.LINE,
        Arrays.stream(indices).mapToDouble(index -> index + 1).toArray(),
        Arrays.stream(indices).mapToDouble(function).toArray());
  }
}
