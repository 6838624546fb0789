package weft.io;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.List;
import weft.measure.Chart;
import weft.support.Text;

/** Draws a page in six cells: the map and the figures on the left, and four plots beside them. */
final class PagePicture {
  private static final int WIDTH = 520;
  private static final int HEIGHT = 420;
  private static final int GAP = 20;
  private static final int LINE = 22;
  private static final int TOP = 2 * LINE + 2 * GAP;

  /** What ImageJ's axes and their labels take of a plot. */
  private static final int AXES_WIDTH = 100;

  private static final int AXES_HEIGHT = 90;
  private static final int LEGEND_WIDTH = 100;
  private static final int BAR = 16;
  private static final Font PLAIN = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
  private static final Font BOLD = PLAIN.deriveFont(Font.BOLD);

  /** From dark blue through green to yellow, rising evenly in lightness. */
  private static final int[][] COLOURS = {
    {40, 10, 80}, {55, 85, 140}, {35, 145, 140}, {100, 200, 95}, {250, 235, 50}
  };

  private PagePicture() {}

  static BufferedImage draw(String title, Chart.Page page) {
    BufferedImage picture =
        new BufferedImage(3 * WIDTH + 2 * GAP, TOP + 2 * HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = picture.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    pen.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    pen.fillRect(0, 0, picture.getWidth(), picture.getHeight());
    write(pen, BOLD.deriveFont(18f), title, GAP, GAP + LINE / 2);
    write(pen, PLAIN, page.subtitle(), GAP, GAP + 3 * LINE / 2);
    drawMap(pen, page.map());
    drawFigures(pen, page.figures());
    for (int index = 0; index < page.plots().size(); index++) {
      Chart chart = page.plots().get(index);
      int x = GAP + (1 + index % 2) * WIDTH;
      int y = TOP + index / 2 * HEIGHT;
      pen.drawImage(
          Charts.draw(chart, WIDTH - AXES_WIDTH, HEIGHT - AXES_HEIGHT), x, y + LINE / 2, null);
      write(pen, BOLD, chart.title(), x + AXES_WIDTH - GAP, y + LINE / 2);
    }
    pen.dispose();
    return picture;
  }

  /** In its true proportions, with a scale bar below and the colours' heights beside it. */
  private static void drawMap(Graphics2D pen, Chart.Relief map) {
    double zoom =
        Math.min((WIDTH - LEGEND_WIDTH) / map.width(), (HEIGHT - 3.0 * LINE) / map.height());
    int width = (int) Math.max(2, zoom * map.width());
    int height = (int) Math.max(2, zoom * map.height());
    double[][] rows = map.heights();
    BufferedImage colours =
        new BufferedImage(rows[0].length, rows.length, BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < rows[y].length; x++) {
        double share =
            map.high() > map.low() ? (rows[y][x] - map.low()) / (map.high() - map.low()) : 0.5;
        colours.setRGB(x, y, (Double.isNaN(rows[y][x]) ? Color.WHITE : colour(share)).getRGB());
      }
    }
    int top = TOP + LINE;
    String size =
        Text.rounded(map.width(), 3) + " x " + Text.rounded(map.height(), 3) + " " + map.unit();
    write(pen, BOLD, "Map, " + size, GAP, TOP + LINE / 2);
    pen.drawImage(colours, GAP, top, width, height, null);
    int left = GAP + width + BAR / 2;
    int tall = Math.max(height, HEIGHT / 3);
    for (int y = 0; y < tall; y++) {
      pen.setColor(colour(1 - y / (tall - 1.0)));
      pen.fillRect(left, top + y, BAR, 1);
    }
    int labels = left + 3 * BAR / 2;
    write(pen, PLAIN, Text.rounded(map.high(), 3), labels, top + LINE / 2);
    write(pen, PLAIN, map.heightUnit(), labels, top + tall / 2);
    write(pen, PLAIN, Text.rounded(map.low(), 3), labels, top + tall);
    double length = roundLength(map.width() / 3);
    int bar = (int) Math.round(zoom * length);
    pen.fillRect(GAP, top + height + BAR / 2, bar, BAR / 3);
    write(
        pen,
        PLAIN,
        Text.rounded(length, 1) + " " + map.unit(),
        GAP + bar + BAR / 2,
        top + height + BAR);
  }

  /** The largest of 1, 2, 5, 10 and so on that is no more than a limit. */
  private static double roundLength(double limit) {
    double decade = Math.pow(10, Math.floor(Math.log10(limit)));
    return decade * (limit >= 5 * decade ? 5 : limit >= 2 * decade ? 2 : 1);
  }

  private static Color colour(double share) {
    double place = Math.max(0, Math.min(1, share)) * (COLOURS.length - 1);
    int[] from = COLOURS[Math.min((int) place, COLOURS.length - 2)];
    int[] to = COLOURS[Math.min((int) place + 1, COLOURS.length - 1)];
    double part = place - Math.min((int) place, COLOURS.length - 2);
    return new Color(
        (int) (from[0] + part * (to[0] - from[0])),
        (int) (from[1] + part * (to[1] - from[1])),
        (int) (from[2] + part * (to[2] - from[2])));
  }

  /** In two columns. A tab parts each figure's name from its value. */
  private static void drawFigures(Graphics2D pen, List<String> figures) {
    int rows = (figures.size() + 1) / 2;
    for (int index = 0; index < figures.size(); index++) {
      String[] parts = figures.get(index).split("\t", 2);
      int x = GAP + index / rows * (WIDTH - LEGEND_WIDTH) / 2;
      int y = TOP + HEIGHT + LINE / 2 + index % rows * 4 * LINE / 3;
      write(pen, BOLD, parts[0], x, y);
      write(pen, PLAIN, parts[1], x + 3 * LINE, y);
    }
  }

  private static void write(Graphics2D pen, Font font, String text, int x, int y) {
    pen.setColor(Color.BLACK);
    pen.setFont(font);
    pen.drawString(text, x, y);
  }
}
