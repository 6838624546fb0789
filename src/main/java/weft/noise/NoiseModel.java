package weft.noise;

import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import weft.image.Image;
import weft.image.Scale;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.Drafts;
import weft.kernel.Monitor;
import weft.support.Internal;
import weft.support.OptionException;
import weft.support.WeftException;

/**
 * The noise of every channel of an instrument's images. Save it once, and filter control and
 * treated alike:
 *
 * <pre>{@code
 * Weft.noiseModel(controls, NoiseKind.AUTO).write(file);
 * Options same = Options.defaults().withNoise(NoiseModel.read(file));
 * }</pre>
 */
public final class NoiseModel implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<NoiseEstimate> channels;
  private final String unit;

  /** The noise of an image whose values have that unit, which is empty if they have none. */
  @Internal
  public NoiseModel(List<NoiseEstimate> channels, String unit) {
    this.channels = List.copyOf(channels);
    this.unit = unit;
  }

  /** Reads what {@link #write} or {@code estimate-noise --save} wrote. */
  public static NoiseModel read(Path file) {
    try {
      return ModelFile.read(file);
    } catch (IOException e) {
      throw BadFile.named(file, e);
    }
  }

  /** Writes it as JSON, whole or not at all, in place of any file that is there. */
  public void write(Path file) {
    try {
      Drafts.write(file, ModelFile.text(this).getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw BadFile.named(file, e);
    }
  }

  /** The noise of each channel. */
  public List<Noise> channels() {
    return channels.stream().map(NoiseEstimate::noise).toList();
  }

  /** One model for the images that these were measured on. It warns if they disagree. */
  @Internal
  public static NoiseModel pooled(List<NoiseModel> models, Monitor monitor) {
    if (models.isEmpty()) {
      throw new WeftException("There is no image to measure the noise on. Give one or more.");
    }
    NoiseModel first = models.get(0);
    for (NoiseModel model : models) {
      if (!first.suits(model.channels.size(), model.unit)) {
        throw new WeftException(
            "One noise model cannot serve an image with "
                + describe(first.channels.size(), first.unit)
                + " and one with "
                + describe(model.channels.size(), model.unit)
                + ". Save a model for each kind.");
      }
    }
    List<NoiseEstimate> pooled = new ArrayList<>();
    for (int index = 0; index < first.channels.size(); index++) {
      int channel = index;
      Pool pool = new Pool(models.stream().map(model -> model.channels.get(channel)).toList());
      pooled.add(pool.estimate());
      if (pool.disagrees()) {
        monitor.warn(Verdict.UNLIKE.warning(Verdict.where(channel, first.channels.size())));
      }
    }
    if (pooled.stream().allMatch(estimate -> estimate.noise().sigma() == 0)) {
      throw new WeftException(
          "No noise was found, so there is no model. Measure it on raw images.");
    }
    return new NoiseModel(pooled, first.unit);
  }

  String unit() {
    return unit;
  }

  void requireFor(Image image) {
    Shape shape = image.shape();
    String theirs = image.metadata().scale().valueUnit();
    if (!suits(shape.channels(), theirs)) {
      throw refusal(describe(channels.size(), unit), describe(shape.channels(), theirs));
    }
    NoiseMap whole = NoiseMap.even(shape);
    for (Noise noise : channels()) {
      NoiseMap map = noise.map();
      if (!map.covers(whole)) {
        throw refusal("noise that is uneven over " + map.extent(map), map.extent(whole));
      }
    }
  }

  private boolean suits(int count, String other) {
    boolean sameLength =
        Scale.metres(unit).isPresent() && Scale.metres(unit).equals(Scale.metres(other));
    return count == channels.size() && (sameLength || unit.strip().equalsIgnoreCase(other.strip()));
  }

  private static String describe(int count, String unit) {
    return count
        + (count == 1 ? " channel" : " channels")
        + (unit.isBlank() ? " without a unit" : " in " + unit);
  }

  private static OptionException refusal(String model, String image) {
    return new OptionException(
        "noise",
        "the model has "
            + model
            + ", but the image has "
            + image
            + ". Save a model from images like this one, or leave out noise.");
  }

  @Override
  public String toString() {
    return channels().stream().map(Noise::toString).collect(Collectors.joining("; "));
  }
}
