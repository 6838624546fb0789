package weft.command;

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
import weft.tool.SelfSimilarity;

/** Measures how alike an image's patches are. */
@Plugin(
    type = Command.class,
    name = "self-similarity",
    menuPath = "Plugins>Weft>Weft Self-Similarity",
    visible = false,
    headless = true,
    priority = Priority.LOW,
    description =
        "Gives histograms of the distances between random patches: within the image, across scales, and to an example.")
public final class SelfSimilarityCommand extends PlaneCommand {
  @Parameter(label = "Patch radius (pixels)", description = "3 gives patches of 7 x 7.")
  int patch;

  @Parameter(
      label = "Example image",
      required = false,
      description = "Also measures the distances to the patches of this image, of any size.")
  @Nullable Image example;

  @Parameter(
      label = "Cross-scale factor",
      description = "The reduction of the copy that patches are also compared with.")
  int scale;

  @Parameter(
      label = "Pairs of patches",
      style = ADVANCED,
      description = "How many random pairs each histogram counts.")
  int pairs;

  @Parameter(label = "Bins", style = ADVANCED, description = "The number of bins.")
  int bins;

  @Parameter(label = "Seed", style = ADVANCED, description = "The same seed picks the same pairs.")
  long seed = 1;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Table table;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Chart chart;

  public SelfSimilarityCommand() {
    bind(SelfSimilarity.SETTINGS);
  }

  @Override
  void work(Monitor monitor) {
    Table histograms = survey().histograms(image(), plane(), example, monitor);
    chart = SelfSimilarity.chart(histograms);
    table = histograms;
  }

  private SelfSimilarity survey() {
    return new SelfSimilarity(patch, scale, pairs, bins, seed);
  }
}
