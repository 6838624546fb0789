package weft.command;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.Priority;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.image.Image;
import weft.kernel.Monitor;
import weft.measure.Chart;
import weft.measure.Table;
import weft.method.Survey;
import weft.method.repair.Repair;
import weft.noise.Noise;
import weft.noise.NoiseKind;
import weft.noise.NoiseModel;
import weft.noise.Premise;
import weft.noise.Verdict;
import weft.support.Internal;
import weft.support.OptionException;
import weft.support.Text;
import weft.support.WeftException;
import weft.tool.Excerpt;
import weft.tool.NoisePlot;

/** Reports the noise model of each channel. */
@Plugin(
    type = Command.class,
    name = "estimate-noise",
    menuPath = "Plugins>Weft>Weft Estimate Noise",
    visible = false,
    headless = true,
    priority = Priority.LOW,
    description =
        "Measures the noise of each channel: its level, its rise with brightness, and its"
            + " correlation. It says whether the model fits, and can save it.")
public final class EstimateNoiseCommand extends ToolCommand implements Pooling {
  @Parameter(
      label = "Plot the curve, the spectrum and the map",
      style = SUGGESTED,
      description =
          "Also plots the variance against brightness, the noise's spectrum, and its change over"
              + " place, depth and time.")
  boolean plot;

  @Parameter(
      label = "Kind of noise",
      description =
          "Whether neighbouring pixels share their noise. With auto the image decides, but a height"
              + " map's is taken as white.")
  NoiseKind noise = NoiseKind.AUTO;

  @Parameter(
      label = "The planes are repeated exposures",
      description =
          "The time points, or else the slices, show one still scene: measure the noise from their"
              + " differences.")
  boolean repeats;

  @Parameter(
      label = "Save the model",
      required = false,
      style = "save",
      description =
          "A new .json file for a denoiser's option noise. It holds one model, pooled over all the"
              + " inputs.")
  @Nullable File save;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Chart chart;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Table table;

  private boolean inBatch;

  @Internal
  @Override
  public void check() {
    super.check();
    if (save != null && !save.getName().toLowerCase(Locale.ROOT).endsWith(".json")) {
      throw OptionException.refusing("save", save, "a name that ends in .json");
    }
    if (repeats && noise != NoiseKind.AUTO) {
      throw new OptionException("noise", "repeats measures the correlation. Give one of them.");
    }
  }

  @Override
  void work(Monitor monitor) {
    if (save != null && !inBatch && save.exists()) {
      throw new WeftException("save: " + save + " exists. Choose a new name.");
    }
    Image image = Excerpt.selected(image());
    Survey survey =
        repeats
            ? Survey.ofRepeats(image, monitor)
            : Survey.under(image, Premise.of(noise), monitor);
    // Defects are the same in every exposure, or too few to matter.
    if (!repeats && Repair.warnOfDefects(image, monitor)) {
      survey = survey.judged(Verdict.DEFECTS);
    } else {
      survey.warnOfMisfit(monitor);
    }
    Table rows =
        new Table("Weft Noise", "channel", "sigma", "gain", "offset", "correlation", "verdict");
    for (Survey.Channel channel : survey.channels()) {
      Noise found = channel.noise();
      rows.add(
          rows.rows().size() + 1,
          found.sigma(),
          found.gain(),
          found.offset(),
          found.correlation(),
          Text.of(channel.verdict()));
    }
    table = save == null ? rows : rows.summing(survey.model(image));
    chart = plot ? NoisePlot.of(survey, image) : null;
    if (!inBatch) {
      pool(List.of(rows), monitor);
    }
  }

  @Internal
  @Override
  public Optional<Path> pooledFile() {
    return Optional.ofNullable(save).map(File::toPath);
  }

  @Internal
  @Override
  public void leaveToBatch() {
    inBatch = true;
  }

  @Internal
  @Override
  public void pool(List<Table> tables, Monitor monitor) {
    if (save != null) {
      NoiseModel.pooled(
              tables.stream().map(each -> each.source(NoiseModel.class)).toList(), monitor)
          .write(save.toPath());
    }
  }
}
