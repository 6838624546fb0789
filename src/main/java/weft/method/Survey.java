package weft.method;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.image.Image;
import weft.kernel.Monitor;
import weft.kernel.Statistics;
import weft.noise.Crosstalk;
import weft.noise.Form;
import weft.noise.Noise;
import weft.noise.NoiseEstimate;
import weft.noise.NoiseEstimator;
import weft.noise.NoiseModel;
import weft.noise.PlaneForms;
import weft.noise.Premise;
import weft.noise.Repeats;
import weft.noise.Sample;
import weft.noise.Verdict;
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
    public boolean isClean() {
      return noise().sigma() <= 1e-9 * Math.max(relief, span);
    }

    /** How well the model fits. */
    public Verdict verdict() {
      return isClean() ? Verdict.CLEAN : estimate.verdict();
    }

    Channel with(NoiseEstimate other) {
      return new Channel(other, form, formsDiffer, level, levelled, relief, span, min, max);
    }
  }

  /** Surveys an image, and estimates its noise unless that is given. */
  public static Survey of(Image image, @Nullable Double sigma, Monitor monitor) {
    return under(image, Premise.NONE.and(sigma), monitor);
  }

  /** Surveys an image, and estimates what the premise leaves open. */
  public static Survey under(Image image, Premise premise, Monitor monitor) {
    boolean heights = image.metadata().scale().isHeightMap();
    List<Channel> channels = new ArrayList<>();
    for (int channel = 0; channel < image.shape().channels(); channel++) {
      Sample sample = Sample.of(image, channel, monitor).withObjects(image, channel, monitor);
      Form form = Form.of(sample, heights);
      double level = sample.typicalValue();
      double span = relief(sample);
      double levelled = form.isFlat() ? level : sample.withForms(plane -> form).typicalValue();
      boolean formsDiffer = PlaneForms.differ(image, channel, form, levelled, monitor);
      Sample formed =
          sample.withForms(plane -> formsDiffer ? PlaneForms.own(image, plane, levelled) : form);
      channels.add(
          new Channel(
              premise
                  .given(channel)
                  .map(NoiseEstimate::given)
                  .orElseGet(
                      () ->
                          NoiseEstimator.estimate(formed, image.shape(), !heights, premise.kind())),
              form,
              formsDiffer,
              level,
              levelled,
              form.isFlat() && !formsDiffer ? span : relief(formed),
              span,
              sample.min(),
              sample.max()));
    }
    if (premise.isComplete()) {
      return new Survey(List.copyOf(channels), false);
    }
    return withCrosstalk(
        image,
        channels,
        sum -> {
          Sample sample = Sample.of(sum, 0, monitor);
          Form form = Form.of(sample, false);
          return NoiseEstimator.estimate(
              sample.withForms(plane -> form), sum.shape(), true, premise.kind());
        });
  }

  /** Surveys repeated exposures of a still scene, and measures the noise in their differences. */
  public static Survey ofRepeats(Image image, Monitor monitor) {
    List<Channel> channels = new ArrayList<>();
    for (Channel channel : of(image, 0.0, monitor).channels()) {
      channels.add(channel.with(Repeats.estimate(image, channels.size(), monitor)));
    }
    return withCrosstalk(image, channels, sum -> Repeats.estimate(sum, 0, monitor));
  }

  private static Survey withCrosstalk(
      Image image, List<Channel> channels, Function<Image, NoiseEstimate> estimator) {
    if (image.metadata().isRgb()) {
      double shared =
          Crosstalk.of(image, channels.stream().map(Channel::noise).toList(), estimator);
      channels.replaceAll(
          channel ->
              channel.with(channel.estimate().withNoise(channel.noise().withCrosstalk(shared))));
    }
    return new Survey(List.copyOf(channels), true);
  }

  /** The noise of all channels of the image that was surveyed. */
  public NoiseModel model(Image image) {
    return new NoiseModel(
        channels.stream()
            .map(channel -> channel.isClean() ? NoiseEstimate.NONE : channel.estimate())
            .toList(),
        image.metadata().scale().valueUnit());
  }

  /** This survey, with a verdict on all its channels that was reached elsewhere. */
  public Survey judged(Verdict verdict) {
    return new Survey(
        channels.stream().map(channel -> channel.with(channel.estimate().judged(verdict))).toList(),
        estimated);
  }

  /** Warns of each channel whose model does not fit, or once if all fail alike. */
  public void warnOfMisfit(Monitor monitor) {
    for (int index = 0; index < channels.size(); index++) {
      Verdict verdict = channels.get(index).verdict();
      if (verdict.isMisfit()) {
        boolean all = channels.stream().allMatch(channel -> channel.verdict() == verdict);
        monitor.warn(verdict.warning(all ? "" : Verdict.where(index, channels.size())));
        if (all) {
          return;
        }
      }
    }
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

  private static double relief(Sample sample) {

    double[] levelled = sample.scattered();
    return Statistics.quantile(levelled, 1 - OUTLIERS) - Statistics.quantile(levelled, OUTLIERS);
  }

  /** This survey, with the noise that a premise gives. */
  Survey under(Premise premise) {
    List<Channel> given = new ArrayList<>();
    for (Channel channel : channels) {
      given.add(channel.with(NoiseEstimate.given(premise.given(given.size()).orElseThrow())));
    }
    return new Survey(List.copyOf(given), false);
  }
}
