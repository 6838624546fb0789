package weft.command;

import java.io.File;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import weft.image.Image;
import weft.noise.NoiseKind;
import weft.noise.NoiseModel;
import weft.pipeline.Options;
import weft.support.Internal;
import weft.support.OptionException;
import weft.support.WeftException;

/** A filter that works from the image's noise. It adds the options that all of those take. */
@Internal
public abstract class DenoiserCommand extends FilterCommand {
  @Parameter(
      label = "Noise (sigma)",
      required = false,
      description =
          "Standard deviation of white noise, in image units. With auto, the noise of each channel"
              + " is estimated.")
  @Nullable Double sigma;

  @Parameter(
      label = "Noise model",
      required = false,
      style = ADVANCED,
      choices = {"white", "correlated"},
      description =
          "With auto it is estimated; white or correlated settles that question. Or a file that"
              + " Estimate Noise saved, so that all images are filtered alike.")
  @Nullable File noise;

  @Parameter(
      label = "Strength",
      description =
          "Multiplies the noise level assumed. Higher is smoother; at 0 a denoiser returns its"
              + " input.")
  double strength;

  @Parameter(
      label = "Mode",
      description =
          "Filter each slice by itself, or the stack as a volume, with its voxel spacing.")
  Options.Mode mode;

  @Parameter(
      label = "Trace each step",
      style = ADVANCED,
      description =
          "Also return a table and a plot of each step: energy, change, and SNR against the"
              + " reference.")
  boolean trace;

  @Parameter(
      label = "Reference for the trace",
      required = false,
      style = ADVANCED,
      description = "A clean image that the trace measures the SNR against.")
  @Nullable Image reference;

  DenoiserCommand() {}

  @Override
  public final void check() {
    super.check();
    if (reference != null && !trace) {
      throw new OptionException(
          "reference", "it is used only by the trace. Add trace, or leave it out.");
    }
    if (output != null && trace) {
      throw new OptionException(
          "trace", "it needs the whole result in memory. Leave out trace or output.");
    }
  }

  @Override
  final Options withNoise(Options options) {
    if (noise == null) {
      return options;
    }
    for (NoiseKind kind : NoiseKind.values()) {
      if (noise.getPath().equalsIgnoreCase(kind.name())) {
        return options.withNoise(kind);
      }
    }
    if (!noise.exists()) {
      throw new OptionException(
          "noise",
          "there is no file '"
              + noise
              + "'. It accepts auto, white, correlated, or a model that Estimate Noise saved.");
    }
    try {
      return options.withNoise(NoiseModel.read(noise.toPath()));
    } catch (WeftException e) {
      throw e instanceof OptionException
          ? e
          : new OptionException("noise", String.valueOf(e.getMessage()));
    }
  }

  @Override
  public final boolean isTraced() {
    return trace;
  }

  @Override
  final @Nullable Image traceReference() {
    return reference;
  }

  /** Whether removing noise is all that it does, so that it can be compared with the others. */
  boolean onlyDenoises() {
    return true;
  }
}
