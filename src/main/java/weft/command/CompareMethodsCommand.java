package weft.command;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.Priority;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.image.Box;
import weft.image.Image;
import weft.image.Shape;
import weft.kernel.Monitor;
import weft.measure.Table;
import weft.method.Setting;
import weft.pipeline.Options;
import weft.tool.Comparison;
import weft.tool.Excerpt;

/** Shows every denoiser on one crop. */
@Plugin(
    type = Command.class,
    name = "compare",
    menuPath = "Plugins>Weft>Weft Compare Methods",
    visible = false,
    headless = true,
    priority = Priority.LOW + 1,
    description =
        "Runs every denoiser on one crop, and lays out what each keeps and removes on one sheet.")
public final class CompareMethodsCommand extends PlaneCommand {
  private static final Setting<Integer> SIZE = Setting.whole("size", 1, 1024);
  private static final int USUAL_SIZE = 256;
  private static final int LARGEST_SELECTION = 512;

  @Parameter(
      label = "Clean reference",
      required = false,
      description = "A clean image of the same size. With it, each result is scored.")
  @Nullable Image reference;

  @Parameter(
      label = "Noise (sigma)",
      required = false,
      description =
          "Standard deviation of white noise, in image units. With auto it is estimated from the"
              + " whole image.")
  @Nullable Double sigma;

  @Parameter(
      label = "Strength",
      description = "Multiplies the noise level that every method assumes. Higher is smoother.")
  double strength;

  @Parameter(
      label = "Crop size (pixels)",
      required = false,
      style = ADVANCED,
      description = "The side of the crop. With auto, the selection (up to 512), or else 256.")
  @Nullable Integer size;

  @Parameter(
      label = "Crop left (pixels)",
      required = false,
      style = ADVANCED,
      description =
          "The crop's first column. With auto it is centred on the selection or the image.")
  @Nullable Integer x;

  @Parameter(
      label = "Crop top (pixels)",
      required = false,
      style = ADVANCED,
      description = "The crop's first row. With auto it is centred on the selection or the image.")
  @Nullable Integer y;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Image result;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Table table;

  public CompareMethodsCommand() {
    bind(Options.SETTINGS);
    bind(List.of(SIZE));
  }

  @Override
  void work(Monitor monitor) {
    Comparison comparison = new Comparison(image(), reference, plane(), crop());
    comparison.run(denoisers(), monitor);
    table = comparison.table();
    result = comparison.sheet(resultMetadata("compare"), isShown());
  }

  private List<Comparison.Contender> denoisers() {
    List<Comparison.Contender> denoisers = new ArrayList<>();
    for (Descriptor descriptor : Descriptor.all()) {
      if (descriptor.create() instanceof DenoiserCommand filter && filter.onlyDenoises()) {
        filter.sigma = sigma;
        filter.strength = strength;
        filter.limitThreads(threads());
        denoisers.add(
            new Comparison.Contender(
                descriptor.label().replace("Weft ", ""),
                filter.macroLine(),
                filter.method(),
                filter.options()));
      }
    }
    return denoisers;
  }

  private Box crop() {
    Shape shape = image().shape();
    Box whole = new Box(0, 0, shape.width(), shape.height());
    Box focus = Excerpt.selectedPart(image(), whole);
    int side =
        size != null
            ? size
            : image().metadata().selection() != null ? LARGEST_SELECTION : USUAL_SIZE;
    Box centred = focus.middle(side);
    int width = size != null ? Math.min(side, shape.width()) : centred.width();
    int height = size != null ? Math.min(side, shape.height()) : centred.height();
    return new Box(
            start("x", x, focus.x() + (focus.width() - width) / 2, width, shape.width()),
            start("y", y, focus.y() + (focus.height() - height) / 2, height, shape.height()),
            width,
            height)
        .intersect(whole);
  }

  private static int start(
      String option, @Nullable Integer given, int centred, int length, int limit) {
    return given != null
        ? Setting.whole(option, 0, limit - 1).check(given)
        : Math.max(0, Math.min(centred, limit - length));
  }
}
