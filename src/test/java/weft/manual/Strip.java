package weft.manual;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Shape;
import weft.tool.Excerpt;
import weft.tool.Look;

/** A picture of the manual: captioned panels in a row. */
final class Strip {
  static final Path IMAGES = Path.of("docs/images");
  private static final int CAPTION = 22;

  private Strip() {}

  /** Writes the panels at the contrast of the first. */
  static void write(String name, List<String> captions, Image... panels) throws IOException {
    Shape shape = panels[0].shape();
    Look look = Look.stretched(panels[0], Excerpt.of(panels[0], Plane.FIRST, shape.box()));
    int pitch = shape.width() + 3;
    BufferedImage page =
        new BufferedImage(
            panels.length * pitch - 3, CAPTION + shape.height(), BufferedImage.TYPE_BYTE_GRAY);
    Graphics2D pen = page.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    pen.fillRect(0, 0, page.getWidth(), page.getHeight());
    pen.setColor(Color.BLACK);
    pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 14));
    for (int index = 0; index < panels.length; index++) {
      pen.drawString(captions.get(index), index * pitch + 2, CAPTION - 6);
      pen.drawImage(look.paint(panels[index]), index * pitch, CAPTION, null);
    }
    pen.dispose();
    ImageIO.write(page, "png", IMAGES.resolve(name + ".png").toFile());
  }
}
