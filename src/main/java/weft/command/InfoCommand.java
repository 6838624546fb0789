package weft.command;

import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.Priority;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.image.Acquisition;
import weft.image.Metadata;
import weft.image.Scale;
import weft.image.Shape;
import weft.image.Spacing;
import weft.io.ImageFile;
import weft.kernel.Monitor;
import weft.measure.Table;
import weft.support.Internal;
import weft.support.Text;

/** Says what an image is. The command line runs it on every series of a file. */
@Plugin(
    type = Command.class,
    name = InfoCommand.NAME,
    visible = false,
    headless = true,
    priority = Priority.LOW,
    description = "Lists each series of a file, with its size, type and spacing.")
public final class InfoCommand extends ToolCommand {
  @Internal public static final String NAME = "info";

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Table table;

  @Override
  void work(Monitor monitor) {
    Shape shape = image().shape();
    Metadata metadata = image().metadata();
    Acquisition facts = metadata.acquisition();
    Scale scale = metadata.scale();
    boolean spaced = !scale.unit().isEmpty() || !scale.spacing().equals(Spacing.UNIT);
    table =
        new Table(
                "Info",
                "series",
                "name",
                "format",
                "width",
                "height",
                "channels",
                "slices",
                "frames",
                "type",
                "dx",
                "dy",
                "dz",
                "unit",
                "dt",
                "time unit",
                "value unit")
            .add(
                Integer.valueOf(facts.facts().getOrDefault(ImageFile.NUMBER, "1")),
                facts.fact(ImageFile.NAME),
                facts.fact(ImageFile.FORMAT),
                shape.width(),
                shape.height(),
                shape.channels(),
                shape.slices(),
                shape.frames(),
                Text.of(image().pixelType()),
                spaced ? scale.spacing().x() : Double.NaN,
                spaced ? scale.spacing().y() : Double.NaN,
                spaced && metadata.knowsDepth(shape) ? scale.spacing().z() : Double.NaN,
                scale.unit(),
                scale.frameInterval() > 0 ? scale.frameInterval() : Double.NaN,
                scale.frameInterval() > 0 ? scale.timeUnit() : "",
                scale.valueUnit());
  }
}
