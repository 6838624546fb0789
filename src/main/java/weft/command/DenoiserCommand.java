package weft.command;

import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import weft.image.Image;
import weft.pipeline.Options;
import weft.support.Internal;
import weft.support.OptionException;

/** A filter that works from the image's noise. It adds the options that all of those take. */
@Internal
public abstract class DenoiserCommand extends FilterCommand {
  @Parameter(
      label = "Noise (sigma)",
      required = false,
      description =
          "Standard deviation of white noise, in image units. With auto, the noise of each channel is estimated.")
  @Nullable Double sigma;

  @Parameter(
      label = "Strength",
      description =
          "Multiplies the noise level assumed. Higher is smoother; at 0 a denoiser returns its input.")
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
          "Also return a table and a plot of each step: energy, change, and SNR against the reference.")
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
