package weft.command;

import java.io.File;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import weft.image.Image;
import weft.io.Formats;
import weft.io.JobState;
import weft.io.Target;
import weft.kernel.Monitor;
import weft.measure.Chart;
import weft.measure.Table;
import weft.method.Method;
import weft.pipeline.FileSink;
import weft.pipeline.Filtering;
import weft.pipeline.MemorySink;
import weft.pipeline.Options;
import weft.pipeline.Outcome;
import weft.pipeline.Residual;
import weft.pipeline.Step;
import weft.pipeline.Targets;
import weft.support.Internal;
import weft.support.OptionException;
import weft.support.WeftException;

/** A command that runs a method through the pipeline. It adds the options that all filters take. */
@Internal
public abstract class FilterCommand extends ImageCommand {
  @Parameter(
      label = "Result type",
      style = ADVANCED,
      description =
          "32-bit float (RGB stays RGB; 64-bit where 32 would lose detail), or the input's type,"
              + " rounded and saturated.")
  Options.Type type;

  @Parameter(
      label = "Also return what was removed",
      description = "Also return the input minus the result.")
  boolean residual;

  @Parameter(
      label = "Write to a file, block by block",
      required = false,
      style = ADVANCED + ", save",
      description =
          "A new .tif or .zarr that each block is written to as it is done, for images larger than"
              + " memory. The result opens as a virtual stack.")
  @Nullable File output;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Image result;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Image removed;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Table table;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Chart chart;

  /** The host's choice, which changes no result. */
  private boolean resuming;

  FilterCommand() {
    bind(Options.SETTINGS);
  }

  /** The method that this command's own options describe. */
  public abstract Method method();

  /** The options that filters share. */
  public final Options options() {
    return withNoise(Options.of(settings(Options.SETTINGS)).withThreads(threads()));
  }

  /** Adds what a denoiser was told about the noise. */
  Options withNoise(Options options) {
    return options;
  }

  /** The line of a result's info that says what was run. */
  public final String call() {
    return "Weft macro: " + macroLine();
  }

  @Override
  public void check() {
    method();
    options();
    if (output != null && !Target.at(output.toPath()).takesParts()) {
      throw OptionException.refusing(
          "output", output, "a name that ends in .tif, .ome.tif or .zarr");
    }
  }

  /** Whether each step is recorded, which needs the whole work in one process. */
  public boolean isTraced() {
    return false;
  }

  @Nullable Image traceReference() {
    return null;
  }

  /** Whether an earlier run left its {@code output} unfinished. */
  public final boolean findsUnfinishedWork() {
    return output != null && Target.at(output.toPath()).isUnfinished();
  }

  /** Has the run keep a finished {@code output}, and go on with an unfinished one. */
  public final void resume() {
    if (output == null) {
      throw new OptionException("resume", "it goes on with a file. Add output, or leave it out.");
    }
    resuming = true;
  }

  /** Whether what was removed is wanted too. */
  public final boolean wantsResidual() {
    return residual;
  }

  @Override
  public final List<Step> steps() {
    return lengths.isEmpty() ? filtering() : Calibrated.steps(this, this::filtering);
  }

  private List<Step> filtering() {
    return Filtering.steps(
        method(),
        options(),
        new Filtering.Wishes(
            call(), Descriptor.of(getClass()).name(), residual, isTraced(), traceReference()));
  }

  @Override
  public final void execute(Monitor monitor) {
    if (output == null) {
      Outcome outcome = run(new MemorySink(), monitor);
      result = outcome.result();
      removed = outcome.images().get(Outcome.REMOVED);
      table = outcome.table();
      chart = outcome.chart();
      return;
    }
    Target target = Target.at(output.toPath());
    if (!resuming && target.exists() && !target.isUnfinished()) {
      throw new WeftException("output: " + target.path() + " exists. Choose a new name.");
    }
    Targets targets =
        new Targets(
            Map.of(Outcome.RESULT, target),
            resuming ? Targets.Existing.RESUME : Targets.Existing.OVERWRITE,
            () -> new JobState(List.of(asCall()), Fingerprint.of(this, monitor), target));
    if (targets.areDone()) {
      monitor.warn(target.path() + " is finished already, and is opened as it is.");
    } else {
      table = run(new FileSink(targets, FileSink.Role.ALONE, monitor), monitor).table();
    }
    result = Formats.read(target.path());
    removed = residual ? Residual.of(image(), result) : null;
  }
}
