package weft.command;

import java.awt.image.Raster;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.Priority;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Planes;
import weft.image.Shape;
import weft.kernel.Monitor;
import weft.support.Internal;
import weft.support.WeftException;

/** Opens an image to try Weft on. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Weft>Weft Open Sample",
    visible = false,
    headless = true,
    priority = Priority.VERY_LOW,
    description =
        "Opens a brick wall (CC0Textures, CC0) with simulated noise of standard deviation 20.")
public final class OpenSampleCommand extends WeftCommand {
  private static final String NAME = "brick-noisy.png";

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Image result;

  @Internal
  @Override
  public void execute(Monitor monitor) {
    try (InputStream file = OpenSampleCommand.class.getResourceAsStream("/weft/sample/" + NAME)) {
      if (file == null) {
        throw new WeftException("This build of Weft has no sample image. Install Weft again.");
      }
      Raster raster = ImageIO.read(file).getRaster();
      double[][] rows = new double[raster.getHeight()][raster.getWidth()];
      for (int y = 0; y < rows.length; y++) {
        raster.getSamples(0, y, raster.getWidth(), 1, 0, rows[y]);
      }
      Planes planes = Planes.allocate(new Shape(raster.getWidth(), rows.length), PixelType.UINT8);
      planes.write(Plane.FIRST, 0, 0, rows);
      result =
          planes.toImage(Metadata.titled(NAME).withNote(Descriptor.of(getClass()).description()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
