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
import weft.tool.Specimens;

/** Opens an image to try Weft on. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Weft>Weft Open Sample",
    visible = false,
    headless = true,
    priority = Priority.VERY_LOW,
    description = "Opens an image to try the commands on.")
public final class OpenSampleCommand extends WeftCommand {
  private static final String NAME = "brick-noisy.png";

  /** What there is, with the line that its info gets. */
  enum Choice {
    BRICK("A brick wall (CC0Textures, CC0) with simulated noise of standard deviation 20."),
    MOVIE("A simulated cell that drifts, with 2 counts for a photon and a read noise of 2 counts."),
    STRIPED("A simulated cell, with an offset in each row and hot pixels."),
    HONED(
        "A simulated bore of radius 5 mm, with grooves at 25 and 155 degrees on a plateau of Sq"
            + " 0.08 \u00b5m.");

    private final String about;

    Choice(String about) {
      this.about = about;
    }
  }

  @Parameter(
      label = "Sample",
      description =
          "A noisy brick wall for Denoise; a movie for its option time; a striped image for Repair;"
              + " a honed surface for Flatten Surface, Separate Grooves and Surface Parameters.")
  Choice sample = Choice.BRICK;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Image result;

  @Internal
  @Override
  public void execute(Monitor monitor) {
    Image image =
        switch (sample) {
          case BRICK -> bricks();
          case MOVIE -> Specimens.movie();
          case STRIPED -> Specimens.striped();
          case HONED -> Specimens.honed();
        };
    result = image.with(image.metadata().withNote(sample.about));
  }

  private static Image bricks() {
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
      return planes.toImage(Metadata.titled(NAME));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
