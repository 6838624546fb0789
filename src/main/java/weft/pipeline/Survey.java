package weft.pipeline;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import weft.image.Image;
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
   */
  public record Channel(
      NoiseEstimate estimate,
      Form form,
      double level,
      double levelled,
      double relief,
      double min,
      double max)
      implements Serializable {
    public Noise noise() {
      return estimate.noise();
    }

    /** Whether the noise is no more than the rounding of the values. */
    boolean isClean() {
      return noise().sigma() <= 1e-9 * (max - min);
    }

    /** The same channel with white noise of a given level. */
    Channel withSigma(double sigma) {
      return new Channel(NoiseEstimate.white(sigma), form, level, levelled, relief, min, max);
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
      channels.add(
          new Channel(
              estimate,
              form,
              level,
              form.isFlat() ? level : sample.typicalValue(form),
              relief(sample, form),
              sample.min(),
              sample.max()));
    }
    return new Survey(List.copyOf(channels));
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
                new Survey(channels.stream().map(channel -> channel.withSigma(sigma)).toList()))
        .orElse(this);
  }
}
