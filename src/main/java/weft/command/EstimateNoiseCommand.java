package weft.command;

import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.Priority;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.measure.Table;
import weft.noise.Noise;
import weft.pipeline.Options;
import weft.pipeline.Progress;
import weft.pipeline.Survey;
import weft.support.Internal;

/** Reports the noise model of each channel. */
@Plugin(
    type = Command.class,
    name = "estimate-noise",
    menuPath = "Plugins>Weft>Tools>Weft Estimate Noise",
    visible = false,
    headless = true,
    priority = Priority.LOW,
    description =
        "Measures the noise of each channel: its level, its rise with brightness, and its correlation.")
public final class EstimateNoiseCommand extends ImageCommand {
  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Table table;

  @Internal
  @Override
  public void execute(Progress progress) {
    Table rows = new Table("Weft Noise", "channel", "sigma", "gain", "offset", "correlation");
    for (Survey.Channel channel : Survey.of(image(), Options.defaults(), progress).channels()) {
      Noise noise = channel.noise();
      rows.add(
          rows.rows().size() + 1, noise.sigma(), noise.gain(), noise.offset(), noise.correlation());
    }
    table = rows;
  }
}
