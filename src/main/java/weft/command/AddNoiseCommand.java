package weft.command;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.Priority;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Planes;
import weft.kernel.Monitor;
import weft.method.Setting;
import weft.noise.Sample;
import weft.noise.SimulatedNoise;
import weft.pipeline.Options;
import weft.support.Text;

/** Adds simulated noise. */
@Plugin(
    type = Command.class,
    name = "add-noise",
    menuPath = "Plugins>Weft>Weft Add Noise",
    visible = false,
    headless = true,
    priority = Priority.LOW,
    description = "Adds Gaussian noise, photon noise or both, unclipped, from a seed.")
public final class AddNoiseCommand extends ToolCommand {
  private static final Setting<Double> SIGMA = Setting.nonNegative("sigma");
  private static final Setting<Double> GAIN = Setting.nonNegative("gain").orElse(0.0);

  @Parameter(
      label = "Gaussian noise (sigma)",
      required = false,
      description =
          "Standard deviation of Gaussian noise, in image units. With auto: none if there is a gain, else a tenth of the image's range.")
  @Nullable Double sigma;

  @Parameter(
      label = "Photon noise (gain)",
      description =
          "Image units per photon: each value becomes gain times a Poisson count. 0 adds no photon noise.")
  double gain;

  @Parameter(label = "Seed", description = "The same seed gives the same noise.")
  long seed = 1;

  @Parameter(
      label = "Result type",
      description = "32-bit float (RGB stays RGB), or the input's type, rounded and saturated.")
  Options.Type type;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Image result;

  public AddNoiseCommand() {
    bind(Options.SETTINGS);
    bind(List.of(SIGMA, GAIN));
  }

  @Override
  void work(Monitor monitor) {

    double level = sigma != null ? sigma : gain > 0 ? 0 : Sample.range(image(), monitor) / 10;
    PixelType stored = Options.defaults().withType(type).resultType(image());
    Planes noisy = Planes.allocate(image().shape(), stored);
    new SimulatedNoise(level, gain, seed).add(image(), noisy, monitor);
    result =
        image()
            .with(
                stored,
                noisy,
                resultMetadata("noisy")
                    .withNote(
                        "Weft simulated noise: sigma="
                            + Text.of(level)
                            + " gain="
                            + Text.of(gain)));
  }
}
