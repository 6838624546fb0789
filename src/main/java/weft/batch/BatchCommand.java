package weft.batch;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.Priority;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.command.Descriptor;
import weft.command.MacroOptions;
import weft.command.WeftCommand;
import weft.io.Formats;
import weft.io.ReadOptions;
import weft.io.Target;
import weft.io.zarr.OmeZarr;
import weft.kernel.Monitor;
import weft.measure.Table;
import weft.support.Internal;
import weft.support.OptionException;
import weft.support.WeftException;

/** A batch from the menu or a macro: the run that {@code weft run} makes of a folder. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Weft>Weft Batch",
    visible = false,
    headless = true,
    priority = Priority.LOW,
    description = "Runs a command on every image of a folder, and accounts for every file.")
public final class BatchCommand extends WeftCommand {
  @Parameter(label = "Input folder", style = "directory", description = "The folder of images.")
  @Nullable File input;

  @Parameter(
      label = "Output folder",
      required = false,
      style = "directory",
      description = "Where the results go. A tool that gives only a table needs none.")
  @Nullable File output;

  @Parameter(
      label = "Command",
      style = "commands",
      description =
          "A command with its options, or several, as on the command line: repair; denoise"
              + " --quality best. Or a file of steps.")
  String command = "denoise";

  @Parameter(
      label = "Report",
      required = false,
      style = "report",
      description = Request.REPORT_HELP + " A bare name goes into the output folder.")
  @Nullable File report;

  @Parameter(label = "Search sub-folders", description = Request.RECURSIVE_HELP)
  boolean recursive;

  @Parameter(label = "Resume an earlier run", description = Request.RESUME_HELP)
  boolean resume;

  @Parameter(label = "Overwrite", description = Request.OVERWRITE_HELP)
  boolean overwrite;

  @Parameter(label = "Format", style = ADVANCED, description = Request.FORMAT_HELP)
  String format = "tif";

  @Parameter(label = "Compress", style = ADVANCED, description = Target.COMPRESS_HELP)
  boolean compress;

  @Parameter(
      label = "OME-Zarr version",
      style = ADVANCED,
      choices = {"0.4", "0.5"},
      description = Request.NGFF_HELP)
  String ngff = "0.4";

  @Parameter(
      label = "Series",
      required = false,
      style = ADVANCED,
      description = ReadOptions.SERIES_HELP)
  String series = "";

  @Parameter(
      label = "Pages",
      required = false,
      style = ADVANCED,
      description = ReadOptions.PAGES_HELP)
  String pages = "";

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Table table;

  private @Nullable String shortfall;

  @Internal
  @Override
  public void check() {
    if (input != null && !input.exists()) {
      throw new OptionException("input", "there is no folder " + input + ". Check the name.");
    }
    Order order = order();
    if (order.recipe().givesImage() && output == null) {
      throw new OptionException("output", "it is missing. Choose a folder for the results.");
    }
    Formats.checkWritable("format", Path.of("result." + format.replaceAll("[^\\w.]", "_")));
    Batch.check(order, request(order));
  }

  @Internal
  @Override
  public void execute(Monitor monitor) {
    Order order = order();
    Ledger ledger =
        new Batch(order, request(order), monitor)
            .run(new LocalCrew(threads()), monitor, failure -> {});
    table = ledger.table().orElse(null);
    shortfall = ledger.shortfall().orElse(null);
  }

  @Internal
  @Override
  public Optional<String> shortfall() {
    return Optional.ofNullable(shortfall);
  }

  private Order order() {
    ReadOptions reading = new ReadOptions(series.strip(), pages.strip(), "");
    Recipe recipe;
    try {
      List<Recipe.Use> steps = ChainText.read(command.strip());
      if (steps.stream().anyMatch(step -> step.options().containsKey("sheet"))) {
        throw new OptionException("sheet", "a sheet for each input needs the command line.");
      }
      recipe = new Recipe(steps, reading);
    } catch (WeftException e) {
      throw new OptionException("command", String.valueOf(e.getMessage()));
    }
    return new Order(
        recipe,
        new Sources(reading),
        OmeZarr.named("ngff", ngff),
        compress,
        Request.existing(overwrite, resume));
  }

  private Request request(Order order) {
    File reportFile =
        report != null && report.getParent() == null && output != null
            ? new File(output, report.getName())
            : report;
    return new Request(
        input == null ? List.of() : List.of(input.toPath()),
        recursive,
        output == null || !order.recipe().givesImage() ? "" : output + "/",
        format,
        "",
        reportFile == null ? "" : reportFile.getPath(),
        MacroOptions.line(Descriptor.of(BatchCommand.class), this));
  }
}
