package weft.command;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.Priority;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.image.Image;
import weft.kernel.Monitor;
import weft.measure.Quality;
import weft.measure.Table;
import weft.method.Setting;
import weft.tool.Excerpt;

/** Scores an image against a clean one. */
@Plugin(
    type = Command.class,
    name = "quality",
    menuPath = "Plugins>Weft>Weft Measure Quality",
    visible = false,
    headless = true,
    priority = Priority.LOW,
    description = "Measures PSNR, SNR and SSIM against a clean reference.")
public final class MeasureQualityCommand extends ToolCommand {
  private static final Setting<Double> PEAK = Setting.positive("peak");

  @Parameter(label = "Reference", description = "The clean image, of the same size.")
  Image reference;

  @Parameter(
      label = "Peak (image units)",
      required = false,
      description =
          "The peak value for PSNR and SSIM. With auto: 255 for an 8-bit reference, else its"
              + " range.")
  @Nullable Double peak;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Table table;

  public MeasureQualityCommand() {
    bind(List.of(PEAK));
  }

  @Override
  void work(Monitor monitor) {
    Quality.requireSameShape(image(), reference);
    Image clean =
        reference.with(reference.metadata().withSelection(image().metadata().selection()));
    Quality quality = Quality.of(Excerpt.selected(image()), Excerpt.selected(clean), peak);
    table =
        new Table("Weft Quality", "psnr", "snr", "ssim", "peak")
            .add(quality.psnr(), quality.snr(), quality.ssim(), quality.peak());
  }
}
