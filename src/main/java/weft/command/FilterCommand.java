package weft.command;

import java.io.File;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import weft.image.Image;
import weft.image.Planes;
import weft.io.Formats;
import weft.io.JobState;
import weft.io.Target;
import weft.io.zarr.OmeZarr;
import weft.measure.Chart;
import weft.measure.Table;
import weft.method.Method;
import weft.pipeline.Job;
import weft.pipeline.Options;
import weft.pipeline.Pipeline;
import weft.pipeline.Progress;
import weft.pipeline.Streaming;
import weft.pipeline.Trace;
import weft.support.Heap;
import weft.support.Internal;
import weft.support.OptionException;
import weft.support.WeftException;

/** A command that runs a method through the pipeline. It adds the options that all filters take. */
@Internal
public abstract class FilterCommand extends ImageCommand {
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
  double strength = 1;

  @Parameter(
      label = "Mode",
      description =
          "Filter each slice by itself, or the stack as a volume, with its voxel spacing.")
  Options.Mode mode = Options.Mode.SLICES;

  @Parameter(
      label = "Result type",
      style = ADVANCED,
      description = "32-bit float (RGB stays RGB), or the input's type, rounded and saturated.")
  Options.Type type = Options.Type.FLOAT;

  @Parameter(
      label = "Also return what was removed",
      description = "Also return the input minus the result.")
  boolean residual;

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

  @Parameter(
      label = "Write to a file, block by block",
      required = false,
      style = ADVANCED + ", save",
      description =
          "A new .tif or .zarr that each block is written to as it is done, for images larger than memory. The result opens as a virtual stack.")
  @Nullable File output;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Image result;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Image removed;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Table table;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Chart chart;

  FilterCommand() {}

  /** The method that this command's own options describe. */
  public abstract Method method();

  /** Whether it only removes noise, so that it can be compared with the others. */
  boolean isDenoiser() {
    return !Descriptor.of(getClass()).name().matches(".*(deblur|inpaint)");
  }

  /** The options that all filters share. */
  public final Options options() {
    return Builder.from(
            Options.defaults()
                .withStrength(strength)
                .withMode(mode)
                .withType(type)
                .withThreads(threads()))
        .with(sigma, Options::withSigma)
        .build();
  }

  /** The line of a result's info that says what was run. */
  public final String call() {
    return "Weft macro: " + macroLine();
  }

  @Override
  public final void check() {
    method();
    options();
    if (reference != null && !trace) {
      throw new OptionException(
          "reference", "it is used only by the trace. Add trace, or leave it out.");
    }
    if (output != null && !new Target(output.toPath(), OmeZarr.V0_4).takesParts()) {
      throw OptionException.refusing(
          "output", output, "a name that ends in .tif, .ome.tif or .zarr");
    }
    if (output != null && trace) {
      throw new OptionException(
          "trace", "it needs the whole result in memory. Leave out trace or output.");
    }
  }

  /** Whether the result can be written block by block, which a trace rules out. */
  public final boolean canStream() {
    return !trace;
  }

  /** Whether what was removed is wanted too. */
  public final boolean wantsResidual() {
    return residual;
  }

  /** A job of this command, to be written block by block. */
  public final Streaming streaming(Job job, Target target) {
    return Streaming.of(
        job, job.resultMetadata(call()).withTitleSuffix(Descriptor.of(getClass()).name()), target);
  }

  private void stream(Target target, Progress progress) {
    if (target.exists() && !target.isUnfinished()) {
      throw new WeftException("output: " + target.path() + " exists. Choose a new name.");
    }
    streaming(Job.of(method(), image(), options(), progress), target)
        .run(new JobState(call(), List.of()), false, progress);
    result = Formats.read(target.path());
    removed = residual ? Pipeline.residual(image(), result) : null;
  }

  @Override
  public final void execute(Progress progress) {
    if (output != null) {
      stream(new Target(output.toPath(), OmeZarr.V0_4), progress);
      return;
    }
    Trace steps = trace ? new Trace(image(), reference) : null;
    Job job = Job.of(method(), image(), options(), progress, steps);
    Heap.require(
        image().shape().valueCount() * (job.resultType().bytes() + (residual ? Float.BYTES : 0)),
        "Unless the output is a .tif or a .zarr, the result for an image of " + image().shape());
    Image filtered = Pipeline.run(job, call(), progress);
    filtered = filtered.with(filtered.metadata().withTitleSuffix(Descriptor.of(getClass()).name()));
    removed = residual ? Planes.copyOf(Pipeline.residual(image(), filtered)) : null;
    table = steps == null ? null : steps.table();
    chart = steps == null ? null : steps.chart();
    result = filtered;
  }
}
