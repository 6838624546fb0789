package weft.pipeline;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Pixels;
import weft.image.Plane;
import weft.kernel.Statistics;
import weft.noise.Form;
import weft.noise.Noise;
import weft.noise.NoiseEstimate;
import weft.noise.NoiseEstimator;
import weft.noise.Sample;

/** What is learnt about each channel before any tile is filtered, from a bounded, fixed sample. */
public record Survey(List<Channel> channels) implements Serializable {
  /** The share of values at each end, such as hot pixels, that the relief leaves out. */
  private static final double OUTLIERS = 0.001;

  /**
   * One channel.
   *
   * @param level a typical value
   * @param levelled a typical value once the form is taken out
   * @param relief the range of the values without the form and the outliers
   * @param span the same with the form
   */
  public record Channel(
      NoiseEstimate estimate,
      Form form,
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
          new NoiseEstimate(other, estimate.means(), estimate.variances()),
          form,
          level,
          levelled,
          relief,
          span,
          min,
          max);
    }
  }

  /** Surveys an image, and estimates its noise unless the options give it. */
  public static Survey of(Image image, Options options, Progress progress) {
    boolean heights = image.metadata().scale().isHeightMap();
    List<Channel> channels = new ArrayList<>();
    for (int channel = 0; channel < image.shape().channels(); channel++) {
      Sample sample = Sample.of(image, channel, progress.monitor());
      Form form = Form.of(sample, heights);
      NoiseEstimate estimate =
          options
              .sigma()
              .map(NoiseEstimate::white)
              .orElseGet(() -> NoiseEstimator.estimate(sample, form, !heights));
      double level = sample.typicalValue(Form.FLAT);
      double span = relief(sample, Form.FLAT);
      channels.add(
          new Channel(
              estimate,
              form,
              level,
              form.isFlat() ? level : sample.typicalValue(form),
              form.isFlat() ? span : relief(sample, form),
              span,
              sample.min(),
              sample.max()));
    }
    if (image.metadata().isRgb() && options.sigma().isEmpty()) {
      double shared = crosstalk(image, channels, progress);
      channels.replaceAll(channel -> channel.withNoise(channel.noise().withCrosstalk(shared)));
    }
    return new Survey(List.copyOf(channels));
  }

  /**
   * How much the colours share their noise, as they do after a camera's interpolation or when grey
   * is saved as RGB: the variance of their sum exceeds the sum of their variances.
   */
  private static double crosstalk(Image image, List<Channel> colours, Progress progress) {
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
    Sample sample =
        Sample.of(image.with(PixelType.FLOAT32, sum, image.metadata()), 0, progress.monitor());
    double together =
        Math.pow(NoiseEstimator.estimate(sample, Form.of(sample, false), true).noise().sigma(), 2);
    double apart =
        colours.stream().mapToDouble(colour -> Math.pow(colour.noise().sigma(), 2)).sum();
    double alike =
        Math.pow(colours.stream().mapToDouble(colour -> colour.noise().sigma()).sum(), 2);
    return alike > apart ? Math.max(0, Math.min(1, (together - apart) / (alike - apart))) : 0;
  }

  private static double relief(Sample sample, Form form) {

    double[] levelled = sample.scattered(form);
    return Statistics.quantile(levelled, 1 - OUTLIERS) - Statistics.quantile(levelled, OUTLIERS);
  }

  /** This survey, with the noise that the options give, if they do. */
  Survey under(Options options) {
    return options
        .sigma()
        .map(
            sigma ->
                new Survey(
                    channels.stream()
                        .map(channel -> channel.withNoise(Noise.white(sigma)))
                        .toList()))
        .orElse(this);
  }
}
