package weft.io;

import ij.ImagePlus;
import ij.gui.Plot;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import weft.measure.Chart;

/** Draws charts with ImageJ's plots, with or without a display. */
public final class Charts {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final int[] COLOURS = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000
  };

  /** Curves that stay within this factor are level, and would lie on the frame. */
  private static final double LEVEL = 1.2;

  private Charts() {}

  /** A plot that a host can show in a window. */
  public static Plot toPlot(Chart chart) {
    Plot plot = new Plot(chart.title(), chart.labelX(), chart.labelY());
    List<String> names = new ArrayList<>();
    for (Chart.Series series : chart.series()) {
      plot.setColor(new Color(COLOURS[names.size() % COLOURS.length]));
      plot.addPoints(
          series.x(), series.y(), series.style() == Chart.Style.LINE ? Plot.LINE : Plot.CIRCLE);
      names.add(series.name().replaceAll("[\t\n]", " "));
    }
    plot.setColor(Color.BLACK);
    if (!names.isEmpty()) {
      if (!String.join("", names).isEmpty()) {
        plot.addLegend(String.join("\n", names));
      }
      plot.setAxisXLog(chart.logarithmic());
      plot.setAxisYLog(chart.logarithmic());
      plot.setLimitsToFit(false);
      double[] limits = plot.getLimits();
      // Scatter is judged against zero, and points need room below the legend.
      if (limits[2] >= 0
          && chart.series().stream().anyMatch(series -> series.style() == Chart.Style.POINTS)) {
        double room = 0.02 * (limits[1] - limits[0]);
        plot.setLimits(limits[0] - room, limits[1] + room, 0, 1.1 * limits[3]);
      } else if (limits[2] > 0 && limits[3] < LEVEL * limits[2] && !chart.logarithmic()) {
        plot.setLimits(limits[0], limits[1], 0, 2 * limits[3]);
      }
    }
    return plot;
  }

  /** The plot as an RGB picture. */
  public static ImagePlus toImagePlus(Chart chart) {
    Chart.Page page = chart.page();
    return page == null
        ? new ImagePlus(chart.title(), toPlot(chart).getProcessor().convertToRGB())
        : new ImagePlus(
            chart.title() + (chart.series().isEmpty() ? " sheet" : ""),
            PagePicture.draw(chart.title(), page));
  }

  /** One plot, whose frame has that size. */
  static BufferedImage draw(Chart chart, int width, int height) {
    Plot plot = toPlot(chart);
    plot.setFrameSize(width, height);
    return plot.getProcessor().convertToRGB().getBufferedImage();
  }

  /** Writes the picture, whole or not at all. */
  public static void writePng(Chart chart, Path path) {
    Formats.write(ImagePluses.wrap(toImagePlus(chart)), path);
  }
}
