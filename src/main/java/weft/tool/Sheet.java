package weft.tool;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.image.Display;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Planes;
import weft.image.Shape;

/** A page of captioned pairs of pictures, all of one size. It needs no display. */
record Sheet(String heading, String legend, List<Sheet.Cell> cells) {
  /** A name in bold, a line of figures, and one or two pictures side by side. */
  record Cell(String name, String figures, BufferedImage left, @Nullable BufferedImage right) {}

  private static final int COLUMNS = 3;
  private static final int GAP = 18;
  private static final int INNER_GAP = 4;
  private static final int LINE = 19;

  /** Small pictures are enlarged by a whole factor toward this side. */
  private static final int USUAL_SIDE = 256;

  /** The captions and the legend need cells of this width. */
  private static final int LEAST_CELL_WIDTH = 340;

  private static final Font PLAIN = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
  private static final Font BOLD = PLAIN.deriveFont(Font.BOLD);

  Image toImage(Metadata metadata) {
    BufferedImage page = draw();
    Planes planes =
        Planes.allocate(new Shape(page.getWidth(), page.getHeight(), 3, 1, 1), PixelType.UINT8);
    double[][] row = new double[1][page.getWidth()];
    for (int channel = 0; channel < 3; channel++) {
      for (int y = 0; y < page.getHeight(); y++) {
        page.getRaster().getSamples(0, y, page.getWidth(), 1, channel, row[0]);
        planes.write(new Plane(channel, 0, 0), 0, y, row);
      }
    }
    return planes.toImage(
        metadata.withDisplay(new Display(Display.Colours.RGB, List.of(), List.of())));
  }

  private BufferedImage draw() {
    BufferedImage first = cells.get(0).left;
    int zoom = Math.max(1, USUAL_SIDE / Math.max(first.getWidth(), first.getHeight()));
    int width = zoom * first.getWidth();
    int height = zoom * first.getHeight();
    int pitchX = Math.max(LEAST_CELL_WIDTH, 2 * width + INNER_GAP) + GAP;
    int pitchY = 2 * LINE + INNER_GAP + height + GAP;
    int top = 2 * LINE + 2 * GAP;
    int rows = (cells.size() + COLUMNS - 1) / COLUMNS;
    BufferedImage page =
        new BufferedImage(GAP + COLUMNS * pitchX, top + rows * pitchY, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = page.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, page.getWidth(), page.getHeight());
    caption(pen, heading, legend, GAP, GAP);
    for (int index = 0; index < cells.size(); index++) {
      Cell cell = cells.get(index);
      int x = GAP + index % COLUMNS * pitchX;
      int y = top + index / COLUMNS * pitchY;
      caption(pen, cell.name, cell.figures, x, y);
      pen.drawImage(cell.left, x, y + 2 * LINE + INNER_GAP, width, height, null);
      if (cell.right != null) {
        pen.drawImage(
            cell.right, x + width + INNER_GAP, y + 2 * LINE + INNER_GAP, width, height, null);
      }
    }
    pen.dispose();
    return page;
  }

  private static void caption(Graphics2D pen, String first, String second, int x, int y) {
    pen.setColor(Color.BLACK);
    pen.setFont(BOLD);
    pen.drawString(first, x, y + PLAIN.getSize());
    pen.setFont(PLAIN);
    pen.drawString(second, x, y + LINE + PLAIN.getSize());
  }
}
