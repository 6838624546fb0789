package weft.method;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Pixels;
import weft.image.Plane;
import weft.kernel.Monitor;
import weft.kernel.Statistics;
import weft.noise.Form;
import weft.noise.Noise;
import weft.noise.NoiseEstimate;
import weft.noise.NoiseEstimator;
import weft.noise.NoiseKind;
import weft.noise.PlaneForms;
import weft.noise.Sample;
import weft.support.Text;

/**
 * What is learnt about each channel before any tile is filtered, from a bounded, fixed sample.
 *
 * @param estimated whether the noise was estimated, rather than given
 */
public record Survey(List<Channel> channels, boolean estimated) implements Plan {
  /** The share of values at each end, such as hot pixels, that the relief leaves out. */
  private static final double OUTLIERS = 0.001;

  private static final int MOST_CHANNELS_LISTED = 4;

  /**
   * One channel.
   *
   * @param form what all planes share
   * @param formsDiffer whether each plane needs a form of its own
   * @param level a typical value
   * @param levelled a typical value once the form is taken out
   * @param relief the range of the values without the form and the outliers
   * @param span the same with the form
   */
  public record Channel(
      NoiseEstimate estimate,
      Form form,
      boolean formsDiffer,
      double level,
      double levelled,
      double relief,
      double span,
      double min,
      double max)
      implements Serializable {
    public Noise noise() {
      return estimate.noise();
    }

    /** Whether the noise is no more than the rounding of the values. */
    boolean isClean() {
      return noise().sigma() <= 1e-9 * Math.max(relief, span);
    }

    Channel withNoise(Noise other) {
      return new Channel(
          estimate.withNoise(other), form, formsDiffer, level, levelled, relief, span, min, max);
    }
  }

  /** Surveys an image, and estimates its noise unless that is given. */
  public static Survey of(Image image, @Nullable Double sigma, Monitor monitor) {
    boolean heights = image.metadata().scale().isHeightMap();
    List<Channel> channels = new ArrayList<>();
    for (int channel = 0; channel < image.shape().channels(); channel++) {
      Sample sample = Sample.of(image, channel, monitor).withObjects(image, channel, monitor);
      Form form = Form.of(sample, heights);
      double level = sample.typicalValue();
      double span = relief(sample);
      Sample formed = sample.withForms(plane -> form);
      double levelled = form.isFlat() ? level : formed.typicalValue();
      boolean formsDiffer = PlaneForms.differ(image, channel, form, levelled, monitor);
      if (formsDiffer) {
        formed = sample.withForms(plane -> PlaneForms.own(image, plane, levelled));
      }
      channels.add(
          new Channel(
              sigma == null
                  ? NoiseEstimator.estimate(formed, image.shape(), !heights, NoiseKind.AUTO)
                  : NoiseEstimate.given(Noise.white(sigma)),
              form,
              formsDiffer,
              level,
              levelled,
              form.isFlat() && !formsDiffer ? span : relief(formed),
              span,
              sample.min(),
              sample.max()));
    }
    if (image.metadata().isRgb() && sigma == null) {
      double shared = crosstalk(image, channels, monitor);
      channels.replaceAll(channel -> channel.withNoise(channel.noise().withCrosstalk(shared)));
    }
    return new Survey(List.copyOf(channels), sigma == null);
  }

  @Override
  public List<String> notes() {
    return IntStream.range(0, channels.size())
        .mapToObj(
            index ->
                "Weft noise, channel "
                    + (index + 1)
                    + (estimated ? ", estimated: " : ", given: ")
                    + channels.get(index).noise())
        .toList();
  }

  /** The noise in a line, for a dialog: "3.1 / 12 nm, rising with brightness, correlated". */
  public String summary(String valueUnit) {
    List<Noise> all = channels.stream().map(Channel::noise).toList();
    return all.stream()
            .limit(MOST_CHANNELS_LISTED)
            .map(noise -> Text.rounded(noise.sigma(), 3))
            .collect(Collectors.joining(" / "))
        + (all.size() > MOST_CHANNELS_LISTED ? " / ..." : "")
        + (" " + valueUnit).stripTrailing()
        + (all.stream().anyMatch(noise -> noise.gain() > 0) ? ", rising with brightness" : "")
        + (all.stream().anyMatch(Noise::isUneven) ? ", uneven" : "")
        + (all.stream().allMatch(noise -> noise.autocorrelation().isWhite()) ? "" : ", correlated");
  }

  /**
   * How much the colours share their noise, as they do after a camera's interpolation or when grey
   * is saved as RGB: the variance of their sum exceeds the sum of their variances.
   */
  private static double crosstalk(Image image, List<Channel> colours, Monitor monitor) {
    Pixels sum =
        (plane, x, y, rows) -> {
          image.pixels().read(plane, x, y, rows);
          for (int colour = 1; colour < colours.size(); colour++) {
            double[][] more =
                image.read(
                    new Plane(colour, plane.slice(), plane.frame()),
                    x,
                    y,
                    rows[0].length,
                    rows.length);
            for (int row = 0; row < rows.length; row++) {
              for (int column = 0; column < more[row].length; column++) {
                rows[row][column] += more[row][column];
              }
            }
          }
        };
    Sample sample = Sample.of(image.with(PixelType.FLOAT32, sum, image.metadata()), 0, monitor);
    Form form = Form.of(sample, false);
    double together =
        Math.pow(
            NoiseEstimator.estimate(
                    sample.withForms(plane -> form), image.shape(), true, NoiseKind.AUTO)
                .noise()
                .sigma(),
            2);
    double apart =
        colours.stream().mapToDouble(colour -> Math.pow(colour.noise().sigma(), 2)).sum();
    double alike =
        Math.pow(colours.stream().mapToDouble(colour -> colour.noise().sigma()).sum(), 2);
    return alike > apart ? Math.max(0, Math.min(1, (together - apart) / (alike - apart))) : 0;
  }

  private static double relief(Sample sample) {

    double[] levelled = sample.scattered();
    return Statistics.quantile(levelled, 1 - OUTLIERS) - Statistics.quantile(levelled, OUTLIERS);
  }

  /** This survey, with the noise that is given, if it is. */
  Survey under(@Nullable Double sigma) {
    return sigma == null
        ? this
        : new Survey(
            channels.stream().map(channel -> channel.withNoise(Noise.white(sigma))).toList(),
            false);
  }
}
