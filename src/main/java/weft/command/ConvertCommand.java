package weft.command;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.Priority;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.image.Image;
import weft.image.Scale;
import weft.image.Spacing;
import weft.io.common.Lengths;
import weft.kernel.Monitor;
import weft.method.Setting;
import weft.support.Internal;
import weft.support.OptionException;
import weft.support.WeftException;

/** Passes an image on, for the command line to write in another format. */
@Plugin(
    type = Command.class,
    name = "convert",
    visible = false,
    headless = true,
    priority = Priority.LOW,
    description =
        "Writes the same data in another format. It can add a calibration that the file lacks.")
public final class ConvertCommand extends ToolCommand {
  private static final Setting<Double> DX = Setting.positive("dx");
  private static final Setting<Double> DY = Setting.positive("dy");

  @Parameter(
      label = "Spacing in x",
      style = METRES,
      required = false,
      description =
          "The distance between columns, in metres or with a unit, as in 0.5um. With auto, as in the file.")
  @Nullable Double dx;

  @Parameter(
      label = "Spacing in y",
      style = METRES,
      required = false,
      description =
          "The distance between rows, in metres. With auto, dx if that is given, and else as in the file.")
  @Nullable Double dy;

  @Parameter(
      label = "Unit of the values",
      required = false,
      description =
          "The unit of length that the file's values are in, such as nm. It makes the image a height map.")
  String unit = "";

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Image result;

  public ConvertCommand() {
    bind(List.of(DX, DY));
  }

  @Internal
  @Override
  public void check() {
    super.check();
    if (dy != null && dx == null) {
      throw new OptionException("dy", "it needs dx too. Give both.");
    }

    if (!unit.isEmpty() && Scale.metres(unit).isEmpty()) {
      throw OptionException.refusing("unit", unit, "a unit of length: m, mm, um, nm or pm");
    }
  }

  @Override
  void work(Monitor monitor) {
    result = foresee(image());
  }

  @Override
  Image foresee(Image input) {
    Scale scale = input.metadata().scale();
    convertLengths(scale);
    if (dx != null) {
      double depth = scale.spacing().z() * Lengths.ratio(scale.unit(), Lengths.MICROMETRE);
      scale =
          scale.withSpacing(
              new Spacing(1e6 * dx, 1e6 * Objects.requireNonNullElse(dy, dx), depth),
              Lengths.MICROMETRE);
    }
    if (!unit.isEmpty() && scale.isHeightMap()) {
      throw new WeftException("unit: the file's values already have one. Leave the option out.");
    }
    return input.with(
        input.metadata().withScale(unit.isEmpty() ? scale : scale.withValueUnit(unit)));
  }
}
