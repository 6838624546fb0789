package weft.command;

import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.Priority;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.kernel.Monitor;
import weft.measure.Chart;
import weft.measure.Table;
import weft.method.Survey;
import weft.noise.Noise;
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
            + " correlation.")
public final class EstimateNoiseCommand extends ToolCommand {
  @Parameter(
      label = "Plot variance against brightness",
      style = SUGGESTED,
      description =
          "Also plots the variance measured at each brightness, with the line fitted to it.")
  boolean plot;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Chart chart;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Table table;

  @Override
  void work(Monitor monitor) {
    Table rows = new Table("Weft Noise", "channel", "sigma", "gain", "offset", "correlation");
    Survey survey = Survey.of(Excerpt.selected(image()), null, monitor);
    for (Survey.Channel channel : survey.channels()) {
      Noise noise = channel.noise();
      rows.add(
          rows.rows().size() + 1, noise.sigma(), noise.gain(), noise.offset(), noise.correlation());
    }
    table = rows;
    chart = plot ? NoisePlot.of(survey) : null;
  }
}
