package weft.noise;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import weft.image.Image;
import weft.support.OptionException;
import weft.support.Text;

/**
 * What a user has said about the noise: nothing, its kind, one white level, or a whole model.
 *
 * @param sigma the standard deviation of white noise in every channel, if it is given
 */
public record Premise(NoiseKind kind, @Nullable Double sigma, @Nullable NoiseModel model) {
  public static final Premise NONE = of(NoiseKind.AUTO);

  public static Premise of(NoiseKind kind) {
    return new Premise(kind, null, null);
  }

  public static Premise of(NoiseModel model) {
    return new Premise(NoiseKind.AUTO, null, model);
  }

  /** This premise and a white level, if there is one. Only white noise has room for it. */
  public Premise and(@Nullable Double level) {
    if (level != null && (model != null || kind == NoiseKind.CORRELATED)) {
      throw new OptionException(
          "noise",
          "sigma says that the noise is white and of one level. Give one of them; strength scales"
              + " either.");
    }
    return new Premise(kind, level, model);
  }

  /** Whether nothing is left to estimate. */
  public boolean isComplete() {
    return sigma != null || model != null;
  }

  /** A channel's noise, if it is given. */
  public Optional<Noise> given(int channel) {
    return model != null
        ? Optional.of(model.channels().get(channel))
        : Optional.ofNullable(sigma).map(Noise::white);
  }

  /** Refuses an image that the model cannot belong to. It reads no pixel. */
  public void requireFor(Image image) {
    if (model != null) {
      model.requireFor(image);
    }
  }

  /** As the value of the option {@code noise}. */
  @Override
  public String toString() {
    return model != null ? "[" + model + "]" : Text.of(kind);
  }
}
